#include "properties/kernels/support.h"

#include <map>
#include <sstream>

namespace nerode::testing {

Dfa stored_dfa(const Automaton& automaton, std::uint32_t storage) {
  const std::size_t states = automaton.num_states();
  std::vector<std::vector<State>> columns(automaton.alphabet().size(),
                                          std::vector<State>(states, kNoState));
  for (State state = 0; state < states; ++state) {
    for (const Move move : automaton.moves(state)) columns[move.label][state] = move.target;
  }
  SymbolClasses classes(columns.size());
  if ((storage & 2) != 0) {
    std::map<std::vector<State>, std::uint32_t> first;
    std::vector<std::uint32_t> keys;
    keys.reserve(columns.size());
    for (const auto& column : columns)
      keys.push_back(first.emplace(column, keys.size()).first->second);
    classes = SymbolClasses(keys);
  }

  detail::Buffer<State> table;
  std::vector<Transition> transitions;
  for (State state = 0; state < states; ++state) {
    for (SymbolClass index = 0; index < classes.size(); ++index) {
      const State target = columns[classes.member(index)][state];
      table.push_back(target);
      if (target != kNoState) transitions.push_back({state, index, target});
    }
  }
  const auto initial = static_cast<State>(automaton.initial_states().find_first());
  if ((storage & 1) != 0) {
    return {automaton.alphabet(), classes, std::move(table), automaton.final_states(), initial};
  }
  return {automaton.alphabet(), classes, MoveTable(states, transitions), automaton.final_states(),
          initial};
}

Automaton anonymous(const Automaton& automaton) {
  Automaton::Parts parts = automaton.parts();
  parts.names = {};
  return Automaton(std::move(parts));
}

void expect_same(const reference::Automaton& actual, const reference::Automaton& expected) {
  if (actual == expected) return;
  std::ostringstream reason;
  reason << "the engine gives\n" << actual << "\nand the reference\n" << expected;
  fail(reason.str());
}

}  // namespace nerode::testing
