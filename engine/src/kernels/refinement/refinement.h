// Partition refinement for DFAs, in three stages.
//
// 1. Guess. Hashes of each state's future are iterated without any table, and states are grouped
//    by hash once.
// 2. Confirm. Each state is compared with its block's representative, and those that differ form
//    new blocks, until none differs. If that is slow, shortest words split the blocks once.
// 3. If that takes too many rounds, a smaller-half algorithm finishes, for O(m log n) in all.
//
// Invariant: equivalent states are never separated, whatever the hashes do. So a partition that is
// stable and keeps final states apart from others is exactly the Nerode equivalence.
// Threads: a task reads the last round and writes only its own states. Stage 3 is serial.
// Moore, "Gedanken-experiments on sequential machines", 1956. Hopcroft, "An n log n algorithm for
// minimizing states in a finite automaton", 1971.
#pragma once

#include <optional>
#include <span>

#include "containers/hashing.h"
#include "core/job.h"
#include "nerode/core/dfa.h"

namespace nerode {

/// Arrays over states have one entry more, at index 0, for the sink where missing moves lead. So
/// state q is at index q + 1, and kNoState wraps to the sink.
using WithSink = Buffer<std::uint32_t>;

/// A partition: for each index, the least index of its block, called its representative. The dead
/// states are in block 0.
using Representatives = WithSink;

/// Equivalent states get equal hashes, and dead states 0. `moves_forward` promises that each move
/// leads to a larger state, so that one pass sees the whole future.
[[nodiscard]] WithSink hash_futures(const Dfa& dfa, bool moves_forward, Job& job);

/// Replaces each value by the least index that has the same value.
void group_equal_values(Buffer<std::uint32_t>& values, Job& job);

/// Refines by comparison with representatives, for the work of about `passes` over all moves.
/// Returns false if it gave up before the partition was stable.
[[nodiscard]] bool refine_by_representatives(const Dfa& dfa, Representatives& representatives,
                                             std::size_t passes, Job& job);

/// Splits blocks by their states' shortest accepted words, if a few serial sweeps find those.
void split_by_shortest_words(const Dfa& dfa, Representatives& representatives, Job& job);

/// Refines to the end by Hopcroft's rule.
void refine_by_smaller_halves(const Dfa& dfa, Representatives& representatives, Job& job);

/// The DFA of the blocks but block 0, in the order of their representatives.
[[nodiscard]] Dfa quotient_by_representatives(Dfa dfa, const Representatives& representatives,
                                              Job& job);

/// The same, but only the reachable blocks, in canonical order. Serial, for a DFA in the cache.
[[nodiscard]] Dfa ordered_quotient(const Dfa& dfa, const Representatives& representatives,
                                   Job& job);

/// The minimal DFA of the empty language, over the classes of `dfa`.
[[nodiscard]] Dfa without_words(const Dfa& dfa);

/// The canonical minimal DFA of a table with one class.
[[nodiscard]] Dfa minimal_lasso(const Dfa& dfa, Job& job);

/// The canonical minimal DFA, on the stack. Gives nothing if `dfa` is too large for that.
[[nodiscard]] std::optional<Dfa> tiny_minimal_dfa(const Dfa& dfa, Job& job);

/// The odd weight of a class's target in a signature's sum. A move to the sink adds nothing.
inline std::uint32_t class_weight(SymbolClass label) { return mix32((label + 1) * kMix32) | 1; }

}  // namespace nerode
