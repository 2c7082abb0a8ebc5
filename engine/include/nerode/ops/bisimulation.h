// The coarsest bisimulation, by partition refinement. ε and strings are labels like any other.
//
// Parallel signature rounds run while they pay, and a smaller-half algorithm finishes, so the time
// is O(m log n) for m moves and n states, apart from sorting each row.
// Paige and Tarjan, "Three partition refinement algorithms", 1987.
#pragma once

#include <vector>

#include "nerode/core/automaton.h"
#include "nerode/core/context.h"

namespace nerode {

/// For each state, the least state that is bisimilar to it: both are final or neither is, and each
/// move of one is matched by a move of the other with the same label to a bisimilar state.
[[nodiscard]] std::vector<State> bisimilar_states(const Automaton& automaton,
                                                  const Context& context = {});

/// The quotient by that relation, which accepts the same words. Nothing is trimmed.
[[nodiscard]] Automaton reduce_by_bisimulation(const Automaton& automaton,
                                               const Context& context = {});

}  // namespace nerode
