// The canonical numbering of a DFA: breadth-first from the initial state, in symbol order.
//
// Most DFAs come from the explorer and have it already, which a scan of the moves shows. Any other
// is a space of the explorer whose keys are its old ids. Linear time. Tasks only read the DFA.
#pragma once

#include "core/job.h"
#include "nerode/core/dfa.h"

namespace nerode {

/// Whether all states are reachable and in that order.
[[nodiscard]] bool has_canonical_order(const Dfa& dfa, Job& job);

/// The reachable part of `dfa` in that order. A DFA that has it already is only read.
[[nodiscard]] Dfa in_canonical_order(Dfa dfa, Job& job);

}  // namespace nerode
