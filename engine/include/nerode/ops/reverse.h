// Reversal, by a parallel counting sort of the moves. Linear time, apart from sorting each row.
#pragma once

#include "nerode/core/automaton.h"
#include "nerode/core/context.h"

namespace nerode {

/// The same states and names, with every move and every string label turned round, and the initial
/// and final states exchanged.
[[nodiscard]] Automaton reverse(const Automaton& automaton, const Context& context = {});

}  // namespace nerode
