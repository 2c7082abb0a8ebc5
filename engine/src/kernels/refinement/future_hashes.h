// What the methods of hashing futures share.
#pragma once

#include <vector>

#include "graph/graph.h"
#include "kernels/refinement/refinement.h"

namespace nerode {

inline constexpr std::uint32_t kOwnWeight = 0xC2B2'AE35;

/// The hashes for the empty word.
[[nodiscard]] WithSink hash_finality(const Dfa& dfa, Job& job);

[[nodiscard]] std::vector<std::uint32_t> class_weights(const Dfa& dfa);

/// As for_each_move, but in a table also for kNoState, which saves a branch.
template <class Graph, class Visit>
void for_each_cell(const Graph& graph, State state, Visit&& visit) {
  if constexpr (Graph::kIsTable) {
    const State* const row = graph.row(state);
#pragma GCC unroll 4
    for (std::size_t label = 0; label < graph.width; ++label)
      visit(static_cast<Label>(label), row[label]);
  } else {
    for_each_move(graph, state, visit);
  }
}

/// The next hash of a state, from its `own` and from `of_targets`, which has the sink first.
template <class Graph, class Hash>
std::uint32_t hash_row(const Graph& graph, State state, const std::uint32_t* weights,
                       std::uint32_t own, const Hash* of_targets) {
  std::uint32_t sum = own * kOwnWeight;
  for_each_cell(graph, state,
                [&](Label label, State target) { sum += weights[label] * of_targets[target + 1]; });
  return mix32(sum);
}

[[nodiscard]] WithSink hash_in_rounds(const Dfa& dfa, Job& job);

}  // namespace nerode
