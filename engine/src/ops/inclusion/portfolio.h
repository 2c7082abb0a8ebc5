// Decides containment or equivalence of NFAs by letting several methods take turns.
//
// Antichain searches run forward and backward with equal work. When they have spent what a
// stronger method would cost, it is brought in: a simulation of one side by the other, lazy
// antichains, states merged by bisimulation, then ordered by simulation, and the minimal DFAs of
// both sides. The first to finish, in a fixed order, decides.
#pragma once

#include <optional>

#include "core/job.h"
#include "kernels/pairs/refutation.h"
#include "nerode/core/nfa.h"
#include "nerode/ops/inclusion.h"

namespace nerode {

/// Both are trim and have the same alphabet.
[[nodiscard]] std::optional<Word> refute_by_portfolio(const Nfa& left, const Nfa& right,
                                                      Question question, Witness witness, Job& job);

}  // namespace nerode
