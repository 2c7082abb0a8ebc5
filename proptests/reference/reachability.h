// Reachable (accessible), live (terminating) and useful states, as least fixed points.
#pragma once

#include "reference/automaton.h"

namespace nerode::reference {

[[nodiscard]] States reachable_states(const Automaton& automaton);
[[nodiscard]] States live_states(const Automaton& automaton);
[[nodiscard]] States dead_states(const Automaton& automaton);
[[nodiscard]] States useful_states(const Automaton& automaton);

/// Whether no final state is reachable.
[[nodiscard]] bool is_empty(const Automaton& automaton);

/// The states of `kept` and the transitions among them.
[[nodiscard]] Automaton restrict_states(const Automaton& automaton, const States& kept);

/// These three keep the useful, the reachable and the live states. Where that leaves no initial
/// state, the least one stays, without transitions. Where it leaves no state at all, the result
/// has an initial state q0.
[[nodiscard]] Automaton trim(const Automaton& automaton);
[[nodiscard]] Automaton remove_inaccessible(const Automaton& automaton);
[[nodiscard]] Automaton remove_nonterminating(const Automaton& automaton);

}  // namespace nerode::reference
