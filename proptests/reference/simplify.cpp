#include "reference/simplify.h"

#include "reference/paths.h"
#include "reference/reachability.h"

namespace nerode::reference {

bool is_implicit(const Automaton& automaton, const Transition& transition) {
  return process_string(automaton, {transition.source}, transition.label)
      .contains(transition.target);
}

Transitions redundant_transitions(const Automaton& automaton) {
  Transitions redundant;
  Automaton others = automaton;
  for (const Transition& transition : automaton.transitions) {
    others.transitions.erase(transition);
    if (is_implicit(others, transition)) redundant.insert(transition);
    others.transitions.insert(transition);
  }
  return redundant;
}

Automaton remove_redundant(const Automaton& automaton) {
  // The result's transitions are always U ∪ V, where V is what the loop has yet to visit.
  Automaton result = automaton;
  for (auto greatest = automaton.transitions.rbegin(); greatest != automaton.transitions.rend();
       ++greatest) {
    result.transitions.erase(*greatest);
    if (!is_implicit(result, *greatest)) result.transitions.insert(*greatest);
  }
  return result;
}

Automaton simplify(const Automaton& automaton) { return remove_redundant(trim(automaton)); }

bool is_simplified(const Automaton& automaton) {
  if (automaton.states.size() == 1 && automaton.final.empty() && automaton.transitions.empty()) {
    return true;
  }
  return useful_states(automaton) == automaton.states && redundant_transitions(automaton).empty();
}

}  // namespace nerode::reference
