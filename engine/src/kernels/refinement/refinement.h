// Partition refinement for DFAs, in three stages.
//
// 1. Guess. Hashes of each state's future are iterated without any table, and states are grouped
//    by hash once.
// 2. Confirm. Each state is compared with its block's leader, and those that differ form new
//    blocks, until none differs.
// 3. If that takes too many rounds, a smaller-half algorithm finishes, for O(m log n) in all.
//
// Invariant: equivalent states are never separated, whatever the hashes do. So a partition that is
// stable and keeps final states apart from others is exactly the Nerode equivalence.
#pragma once

#include <optional>
#include <span>

#include "core/job.h"
#include "kernels/hashing.h"
#include "nerode/core/dfa.h"

namespace nerode::kernels {

/// Arrays over states have one entry more, at index 0, for the sink where missing moves lead. So
/// state q is at index q + 1, and kNoState wraps to the sink.
using WithSink = Buffer<std::uint32_t>;

/// A partition: for each index, the least index of its block, called its leader. The dead states
/// are in block 0.
using Leaders = WithSink;

/// Equivalent states get equal hashes, and dead states 0. `moves_forward` promises that each move
/// leads to a larger state, so that one pass sees the whole future.
[[nodiscard]] WithSink hash_futures(const Dfa& dfa, bool moves_forward, Job& job);

/// Replaces each value by the least index that has the same value.
void group_equal_values(Buffer<std::uint32_t>& values, Job& job);

/// Refines by comparison with leaders. Returns false if it gave up before the partition was stable.
[[nodiscard]] bool refine_by_leaders(const Dfa& dfa, Leaders& leaders, Job& job);

/// Refines to the end by Hopcroft's rule.
void refine_by_smaller_halves(const Dfa& dfa, Leaders& leaders, Job& job);

/// The DFA of the blocks but block 0, in the order of their leaders.
[[nodiscard]] Dfa quotient_by_leaders(Dfa dfa, const Leaders& leaders, Job& job);

/// The canonical minimal DFA, on the stack. Gives nothing if `dfa` is too large for that.
[[nodiscard]] std::optional<Dfa> tiny_minimal_dfa(const Dfa& dfa, Job& job);

/// The odd weight of a class's target in a signature's sum. A move to the sink adds nothing.
inline std::uint32_t class_weight(SymbolClass label) { return mix32((label + 1) * kMix32) | 1; }

}  // namespace nerode::kernels
