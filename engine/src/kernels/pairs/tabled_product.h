// The synchronous product where an array of all pairs' ids fits the cache. It is serial, and
// numbers the pairs as the explorer would. Kept for intersect/dfa-pair.
//
// Cost: linear in the operands and the result.
#pragma once

#include "core/job.h"
#include "nerode/core/automaton.h"

namespace nerode {

/// Whether there are no ε-moves, and few enough pairs.
[[nodiscard]] bool suits_tabled_product(const Automaton& left, const Automaton& right,
                                        const Job& job);

/// The operands have one alphabet, and no string labels.
[[nodiscard]] Automaton tabled_product(const Automaton& left, const Automaton& right, Job& job);

}  // namespace nerode
