// What the ways of hashing futures share.
#pragma once

#include <vector>

#include "kernels/blocks.h"
#include "kernels/graph.h"
#include "kernels/refinement/refinement.h"

namespace nerode::kernels {

inline constexpr std::uint32_t kFinalHash = 0x85EB'CA6B;
inline constexpr std::uint32_t kOwnWeight = 0xC2B2'AE35;

/// The hashes for the empty word. Tells each to visit(State, hash) too.
template <class Visit>
WithSink hash_finality(const Dfa& dfa, Job& job, Visit&& visit) {
  auto hashes = job.buffer<std::uint32_t>(dfa.num_states() + 1);
  hashes[0] = 0;
  const Blocks final = to_blocks(dfa.final_states());
  job.run(job.split_stream(dfa.num_states(), 1, 64), [&](Chunk chunk) {
    for (auto state = static_cast<State>(chunk.begin); state < chunk.end; ++state) {
      const auto hash = kFinalHash * static_cast<std::uint32_t>(contains(final.data(), state));
      hashes[state + 1] = hash;
      visit(state, hash);
    }
  });
  return hashes;
}

[[nodiscard]] std::vector<std::uint32_t> class_weights(const Dfa& dfa);

/// The next hash of a state, from its `own` and from `of_targets`, which has the sink first.
template <class Graph, class Hash>
std::uint32_t hash_row(const Graph& graph, State state, const std::uint32_t* weights,
                       std::uint32_t own, const Hash* of_targets) {
  std::uint32_t sum = own * kOwnWeight;
  for_each_move(graph, state,
                [&](Label label, State target) { sum += weights[label] * of_targets[target + 1]; });
  return mix32(sum);
}

[[nodiscard]] WithSink hash_in_rounds(const Dfa& dfa, Job& job);

}  // namespace nerode::kernels
