#include "reference/subsets.h"

#include <deque>
#include <ostream>

#include "reference/epsilon.h"
#include "reference/reachability.h"
#include "reference/table.h"

namespace nerode::reference {
namespace {

enum class EmptySubset { dropped, kept };

// Gives each subset of `fresh` its row, and then each subset that a row leads to.
Automaton build_subsets(const Automaton& efa, std::deque<States> fresh, EmptySubset empty_subset,
                        std::ostream* steps) {
  Automaton dfa{.alphabet = efa.alphabet,
                .initial = {subset_name(epsilon_closure(efa, efa.initial))}};
  TextTable table{concatenation({"", ""}, {efa.alphabet.begin(), efa.alphabet.end()})};
  for (States done; !fresh.empty(); fresh.pop_front()) {
    const States subset = fresh.front();
    const State name = subset_name(subset);
    if (!done.insert(name).second) continue;
    dfa.states.insert(name);
    if (intersects(subset, efa.final)) dfa.final.insert(name);
    table.push_back({dfa.initial.contains(name) ? "->" : "", name});
    if (dfa.final.contains(name)) table.back().front() += '*';
    for (const Symbol& symbol : efa.alphabet) {
      const States successor = epsilon_closure(efa, targets(efa, subset, {symbol}));
      const bool is_move = !successor.empty() || empty_subset == EmptySubset::kept;
      table.back().push_back(is_move ? subset_name(successor) : "-");
      if (!is_move) continue;
      dfa.add(name, {symbol}, subset_name(successor));
      fresh.push_back(successor);
    }
  }
  if (steps != nullptr) {
    *steps << "Subset table (-> start, * final):\n";
    write_table(*steps, table);
  }
  return dfa;
}

}  // namespace

Automaton determinize(const Automaton& automaton, std::ostream* steps) {
  const Automaton efa = as_efa(automaton);
  return build_subsets(efa, {epsilon_closure(efa, efa.initial)}, EmptySubset::dropped, steps);
}

Automaton determinize_complete(const Automaton& automaton, std::ostream* steps) {
  const Automaton efa = as_efa(automaton);
  return build_subsets(efa, {epsilon_closure(efa, efa.initial)}, EmptySubset::kept, steps);
}

Automaton all_subsets(const Automaton& automaton, std::ostream* steps) {
  const Automaton efa = as_efa(automaton);
  std::deque<States> subsets{States()};
  for (const State& state : efa.states) {
    for (const States& without : std::deque<States>(subsets)) {
      subsets.push_back(set_union(without, {state}));
    }
  }
  subsets.front() = epsilon_closure(efa, efa.initial);
  return build_subsets(efa, subsets, EmptySubset::dropped, steps);
}

Automaton complete(const Automaton& automaton) {
  const Automaton efa = as_efa(automaton);
  const State trap = fresh_name("false", efa.states);
  Automaton result = efa;
  if (efa.initial.empty()) {
    result.states.insert(trap);
    result.initial = {trap};
  }
  for (const State& state : efa.states) {
    for (const Symbol& symbol : efa.alphabet) {
      if (targets(efa, state, {symbol}).empty()) result.add(state, {symbol}, trap);
    }
  }
  if (result.states.contains(trap)) {
    for (const Symbol& symbol : efa.alphabet) result.add(trap, {symbol}, trap);
  }
  return result;
}

Automaton wsfa(const Automaton& automaton) {
  Automaton dfa = remove_nonterminating(determinize(remove_epsilon(automaton)));
  if (dfa.final.empty()) {
    const State start = *dfa.initial.begin();
    for (const Symbol& symbol : dfa.alphabet) dfa.transitions.insert({start, {symbol}, start});
  }
  return complete(dfa);
}

}  // namespace nerode::reference
