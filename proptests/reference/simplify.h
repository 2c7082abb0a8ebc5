// Forlan's simplification: useless states and redundant transitions.
#pragma once

#include "reference/automaton.h"

namespace nerode::reference {

/// Whether the label leads from the source to the target, by this transition or by others.
[[nodiscard]] bool is_implicit(const Automaton& automaton, const Transition& transition);
/// Those that are implicit in the automaton of all the others.
[[nodiscard]] Transitions redundant_transitions(const Automaton& automaton);

/// The automaton with the transitions of remRedun(∅, T).
[[nodiscard]] Automaton remove_redundant(const Automaton& automaton);
[[nodiscard]] Automaton simplify(const Automaton& automaton);
[[nodiscard]] bool is_simplified(const Automaton& automaton);

}  // namespace nerode::reference
