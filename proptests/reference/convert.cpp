#include "reference/convert.h"

#include <algorithm>
#include <functional>
#include <stdexcept>
#include <utility>

#include "nerode/core/builder.h"

namespace nerode::reference {
namespace {

// A set of transitions would hide these faults, and the engine's next operation would not.
void require_sound_rows(const nerode::Automaton& automaton) {
  bool has_epsilon = false;
  for (nerode::State state = 0; state < automaton.num_states(); ++state) {
    const auto row = automaton.moves(state);
    if (std::adjacent_find(row.begin(), row.end(), std::greater_equal<>()) != row.end()) {
      throw std::logic_error("the moves of " + automaton.names()[state] +
                             " are repeated or out of order");
    }
    has_epsilon = has_epsilon || (!row.empty() && row.back().label == kEpsilon);
  }
  if (has_epsilon != automaton.has_epsilon_moves()) {
    throw std::logic_error("the automaton is wrong about whether it has ε-moves");
  }
}

}  // namespace

Automaton to_reference(const nerode::Automaton& automaton) {
  require_sound_rows(automaton);
  const Alphabet& alphabet = automaton.alphabet();
  Automaton result;
  result.alphabet.insert(alphabet.names().begin(), alphabet.names().end());
  result.initial = to_reference(automaton.initial_states(), automaton);
  result.final = to_reference(automaton.final_states(), automaton);
  for (nerode::State state = 0; state < automaton.num_states(); ++state) {
    result.states.insert(automaton.names()[state]);
    for (const Move move : automaton.moves(state)) {
      result.transitions.insert({automaton.names()[state],
                                 to_reference(automaton.spelling(move.label), alphabet),
                                 automaton.names()[move.target]});
    }
  }
  return result;
}

Automaton to_reference(const nerode::Dfa& dfa) {
  const Names names;
  Automaton result;
  result.alphabet.insert(dfa.alphabet().names().begin(), dfa.alphabet().names().end());
  result.initial = {names[dfa.initial_state()]};
  for (nerode::State state = 0; state < dfa.num_states(); ++state) {
    result.states.insert(names[state]);
    if (dfa.is_final(state)) result.final.insert(names[state]);
    for (nerode::Symbol symbol = 0; symbol < dfa.alphabet().size(); ++symbol) {
      const nerode::State target = dfa.next(state, symbol);
      if (target == kNoState) continue;
      result.transitions.insert({names[state], {dfa.alphabet().name(symbol)}, names[target]});
    }
  }
  return result;
}

States to_reference(const StateSet& states, const nerode::Automaton& automaton) {
  States result;
  for_each_state(states, [&](nerode::State state) { result.insert(automaton.names()[state]); });
  return result;
}

Word to_reference(const nerode::Word& word, const Alphabet& alphabet) {
  Word result;
  for (const nerode::Symbol symbol : word) result.push_back(alphabet.name(symbol));
  return result;
}

nerode::Automaton to_engine(const Automaton& automaton) {
  const Alphabet alphabet(Word(automaton.alphabet.begin(), automaton.alphabet.end()));
  AutomatonBuilder builder(alphabet);
  std::map<State, nerode::State> ids;
  for (const State& state : automaton.states) ids[state] = builder.add_state();
  for (const State& state : automaton.initial) builder.add_initial(ids.at(state));
  for (const State& state : automaton.final) builder.add_final(ids.at(state));
  for (const auto& [source, label, target] : automaton.transitions) {
    builder.add_string_move(ids.at(source), to_engine(label, alphabet), ids.at(target));
  }
  const std::vector<State> names(automaton.states.begin(), automaton.states.end());
  return std::move(builder).build(Names(names));
}

StateSet to_engine(const States& states, const nerode::Automaton& automaton) {
  StateSet result(automaton.num_states());
  for (const State& state : states) {
    result.set(automaton.names().find(state, automaton.num_states()).value());
  }
  return result;
}

nerode::Word to_engine(const Word& word, const Alphabet& alphabet) {
  nerode::Word result;
  for (const Symbol& symbol : word) result.push_back(alphabet.find(symbol).value());
  return result;
}

}  // namespace nerode::reference
