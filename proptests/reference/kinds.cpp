#include "reference/kinds.h"

#include <algorithm>

#include "reference/epsilon.h"
#include "reference/minimize.h"
#include "reference/reachability.h"

namespace nerode::reference {

bool is_efa(const Automaton& automaton) { return !first_long_transition(automaton); }

bool is_epsilon_free(const Automaton& automaton) {
  return std::all_of(automaton.transitions.begin(), automaton.transitions.end(),
                     [](const Transition& transition) { return transition.label.size() == 1; });
}

bool is_dfa(const Automaton& automaton) {
  return is_epsilon_free(automaton) && automaton.initial.size() == 1 &&
         std::all_of(automaton.transitions.begin(), automaton.transitions.end(),
                     [&](const Transition& transition) {
                       return targets(automaton, transition.source, transition.label).size() == 1;
                     });
}

bool is_complete_dfa(const Automaton& automaton) {
  return is_dfa(automaton) &&
         automaton.transitions.size() == automaton.states.size() * automaton.alphabet.size();
}

bool is_wsfa(const Automaton& automaton) {
  return is_complete_dfa(automaton) && reachable_states(automaton) == automaton.states &&
         dead_states(automaton).size() <= 1;
}

bool is_minimum_state(const Automaton& automaton) {
  return is_wsfa(automaton) && block_division_classes(automaton).size() == automaton.states.size();
}

}  // namespace nerode::reference
