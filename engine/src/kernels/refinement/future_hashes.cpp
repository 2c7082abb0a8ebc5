// Hashes of futures where the DFA's shape gives a way that is quicker than rounds.
#include "kernels/refinement/future_hashes.h"

#include <array>

#include "containers/blocks.h"
#include "kernels/refinement/doubling.h"

namespace nerode {
namespace {

// The hashes of four states, by their four bits of finality.
constexpr auto kFinalityHashes = [] {
  constexpr std::uint32_t kFinalHash = 0x85EB'CA6B;
  std::array<std::array<std::uint32_t, 4>, 16> hashes{};
  for (unsigned bits = 0; bits < 16; ++bits) {
    for (unsigned bit = 0; bit < 4; ++bit) hashes[bits][bit] = (bits >> bit & 1) * kFinalHash;
  }
  return hashes;
}();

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
  Doubling doubling(dfa, 0, hashes, job);
  while (!doubling.is_complete()) doubling.take_round();
  doubling.write(hashes);
}

}  // namespace

WithSink hash_finality(const Dfa& dfa, Job& job) {
  const Blocks final = to_blocks(dfa.final_states());
  auto hashes = job.buffer<std::uint32_t>(64 * final.size() + 1);
  hashes[0] = 0;
  job.run(job.split_stream(final.size(), 64), [&](Chunk chunk) {
    std::uint32_t* out = hashes.data() + 1 + 64 * chunk.begin;
    for (std::uint64_t bits : std::span(final.data() + chunk.begin, final.data() + chunk.end)) {
      for (int four = 0; four < 16; ++four, bits >>= 4) {
        out = std::copy_n(kFinalityHashes[bits % 16].data(), 4, out);
      }
    }
  });
  hashes.resize(dfa.num_states() + 1);
  return hashes;
}

std::vector<std::uint32_t> class_weights(const Dfa& dfa) {
  std::vector<std::uint32_t> weights(dfa.classes().size());
  for (SymbolClass label = 0; label < weights.size(); ++label) weights[label] = class_weight(label);
  return weights;
}

WithSink hash_futures(const Dfa& dfa, bool moves_forward, Job& job) {
  WithSink hashes;
  if (moves_forward || dfa.classes().size() == 1) {
    hashes = hash_finality(dfa, job);
    moves_forward ? hash_in_one_pass(dfa, hashes, job) : hash_by_doubling(dfa, hashes, job);
  } else {
    hashes = hash_in_rounds(dfa, job);
  }
  if (const auto mask = job.hash_mask<std::uint32_t>(); mask != ~std::uint32_t{0}) {
    for (std::uint32_t& hash : hashes) hash &= mask;
  }
  return hashes;
}

}  // namespace nerode
