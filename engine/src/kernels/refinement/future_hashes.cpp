// Hashes of futures where the DFA's shape gives a way that is quicker than rounds.
#include "kernels/refinement/future_hashes.h"

namespace nerode::kernels {
namespace {

// Revuz's observation: without cycles, a state's class follows from its targets' final classes.
void hash_in_one_pass(const Dfa& dfa, WithSink& hashes, Job& job) {
  job.trace("refine/acyclic");
  const auto weights = class_weights(dfa);
  with_graph(dfa, [&](const auto& graph) {
    for (auto state = static_cast<State>(graph.states); state-- > 0;) {
      if (state % 4096 == 4095) job.poll();
      hashes[state + 1] = hash_row(graph, state, weights.data(), hashes[state + 1], hashes.data());
    }
    job.account("acyclic hashes", {8 * graph.states * graph.row_cost(),
                                   graph.states * (graph.row_cost() - 1), 4 * graph.states});
  });
}

// With one class there is one word of each length, so each round can double the length.
void hash_by_doubling(const Dfa& dfa, WithSink& hashes, Job& job) {
  job.trace("refine/doubling");
  struct Jump {
    std::uint32_t hash;
    std::uint32_t index;
  };
  const std::size_t size = hashes.size();
  auto jumps = job.buffer<Jump>(size);
  auto next = job.buffer<Jump>(size);
  const Chunks chunks = job.split(size);
  job.run(chunks, [&](Chunk chunk) {
    for (auto index = static_cast<State>(chunk.begin); index < chunk.end; ++index) {
      jumps[index] = {hashes[index], index == 0 ? 0 : dfa.next_by_class(index - 1, 0) + 1};
    }
  });
  for (std::size_t length = 1; length < size; length *= 2) {
    job.run(chunks, [&](Chunk chunk) {
      for (std::size_t index = chunk.begin; index < chunk.end; ++index) {
        const Jump own = jumps[index];
        const Jump far = jumps[own.index];
        next[index] = {mix32(own.hash * kOwnWeight + far.hash), far.index};
      }
    });
    std::swap(jumps, next);
    job.account("doubling", {16 * size, size, 8 * size});
  }
  job.run(chunks, [&](Chunk chunk) {
    for (std::size_t index = chunk.begin; index < chunk.end; ++index)
      hashes[index] = jumps[index].hash;
  });
}

}  // namespace

std::vector<std::uint32_t> class_weights(const Dfa& dfa) {
  std::vector<std::uint32_t> weights(dfa.classes().size());
  for (SymbolClass label = 0; label < weights.size(); ++label) weights[label] = class_weight(label);
  return weights;
}

WithSink hash_futures(const Dfa& dfa, bool moves_forward, Job& job) {
  WithSink hashes;
  if (moves_forward || dfa.classes().size() == 1) {
    hashes = hash_finality(dfa, job, [](State, std::uint32_t) {});
    moves_forward ? hash_in_one_pass(dfa, hashes, job) : hash_by_doubling(dfa, hashes, job);
  } else {
    hashes = hash_in_rounds(dfa, job);
  }
  if (const auto mask = hash_mask<std::uint32_t>(job); mask != ~std::uint32_t{0}) {
    for (std::uint32_t& hash : hashes) hash &= mask;
  }
  return hashes;
}

}  // namespace nerode::kernels
