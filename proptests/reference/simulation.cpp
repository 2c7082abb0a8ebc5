#include "reference/simulation.h"

#include <algorithm>

#include "reference/combine.h"
#include "reference/epsilon.h"
#include "reference/reachability.h"

namespace nerode::reference {
namespace {

Automaton keep_maximal_targets(const Automaton& nfa) {
  const Simulation simulation = forward_simulation(nfa);
  Automaton result = nfa;
  result.initial = maximal_states(nfa.initial, simulation);
  result.transitions.clear();
  for (const Transition& move : nfa.transitions) {
    for (const State& target : maximal_states(targets(nfa, move.source, move.label), simulation)) {
      result.add(move.source, move.label, target);
    }
  }
  return trim(result);
}

}  // namespace

Simulation forward_simulation(const Automaton& nfa) {
  Simulation above;
  for (const State& p : nfa.states) above[p] = nfa.final.contains(p) ? nfa.final : nfa.states;
  for (bool changed = true; changed;) {
    changed = false;
    for (const Transition& move : nfa.transitions) {
      for (const State& q : States(above[move.source])) {
        if (intersects(targets(nfa, q, move.label), above[move.target])) continue;
        above[move.source].erase(q);
        changed = true;
      }
    }
  }
  return above;
}

Simulation backward_simulation(const Automaton& nfa) { return forward_simulation(reverse(nfa)); }

States maximal_states(const States& states, const Simulation& simulation) {
  States maximal;
  for (const State& p : states) {
    const States& above = simulation.at(p);
    const auto is_below_p = [&](const State& q) { return simulation.at(q).contains(p); };
    const States rivals = set_intersection(above, states);
    if (std::all_of(rivals.begin(), rivals.end(), is_below_p)) {
      maximal.insert(*std::find_if(above.begin(), above.end(), is_below_p));
    }
  }
  return maximal;
}

Automaton reduce_by_simulation(const Automaton& automaton) {
  Automaton nfa = trim(remove_epsilon(automaton));
  while (!nfa.final.empty()) {
    const Automaton smaller = reverse(keep_maximal_targets(reverse(keep_maximal_targets(nfa))));
    if (smaller == nfa) break;
    nfa = smaller;
  }
  return nfa;
}

Automaton pruned_subsets(const Automaton& nfa) {
  const Simulation simulation = forward_simulation(nfa);
  std::vector<States> subsets = {maximal_states(nfa.initial, simulation)};
  Automaton dfa;
  dfa.alphabet = nfa.alphabet;
  dfa.states = dfa.initial = {subset_name(subsets.front())};
  for (std::size_t done = 0; done < subsets.size(); ++done) {
    const States subset = subsets[done];
    if (intersects(subset, nfa.final)) dfa.final.insert(subset_name(subset));
    for (const Symbol& symbol : nfa.alphabet) {
      const States successor = maximal_states(targets(nfa, subset, {symbol}), simulation);
      if (successor.empty()) continue;
      if (!dfa.states.contains(subset_name(successor))) subsets.push_back(successor);
      dfa.add(subset_name(subset), {symbol}, subset_name(successor));
    }
  }
  return dfa;
}

}  // namespace nerode::reference
