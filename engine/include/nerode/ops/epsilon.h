// Removal of ε-moves.
//
// States on one ε-cycle share a row, and a row is merged from the finished rows of its ε-successors
// where that is cheaper than a search of the closure. Time O(n·m log m) at worst for n states and
// m moves, and near-linear in the result on ε-chains and ε-cycles.
#pragma once

#include "nerode/core/automaton.h"
#include "nerode/core/context.h"
#include "nerode/core/nfa.h"

namespace nerode {

/// The same states, names and initial states. A state has the moves of its ε-closure, and is final
/// if the closure has a final state. String labels are split first, as by split_strings.
[[nodiscard]] Nfa remove_epsilon(const Automaton& automaton, const Context& context = {});

}  // namespace nerode
