// After r rounds a state's hash depends on the words of length up to r that it accepts. A round
// only gathers and multiplies. A fixed sample of states tells whether rounds still split much.
#include <cmath>

#include "kernels/blocks.h"
#include "kernels/graph.h"
#include "kernels/refinement/refinement.h"
#include "kernels/simd/vector_kernels.h"

namespace nerode::kernels {
namespace {

constexpr std::uint32_t kFinalHash = 0x85EB'CA6B;
constexpr std::uint32_t kOwnWeight = 0xC2B2'AE35;

// About 8√n states, so that blocks of two among n states still show as some thirty repeats.
class HashSample {
 public:
  explicit HashSample(std::size_t states) {
    const auto wanted = static_cast<std::size_t>(8 * std::sqrt(static_cast<double>(states)));
    const std::size_t step = std::max<std::size_t>(1, states / wanted);
    // Gaps are random from 1 up. Even spacing would miss blocks of neighbours.
    for (std::size_t index = 1; index <= states; index += 1 + mix64(index) % (2 * step - 1)) {
      indices_.push_back(static_cast<State>(index));
    }
    slots_.resize(std::bit_ceil(4 * indices_.size()));
    values_.resize(indices_.size());
  }

  /// Whether the round that made `hashes` split enough to be worth another.
  bool shows_progress(const WithSink& hashes) {
    for (std::size_t index = 0; index < values_.size(); ++index) {
      values_[index] = hashes[indices_[index]];
    }
    std::fill(slots_.begin(), slots_.end(), 0);
    const std::size_t mask = slots_.size() - 1;
    std::size_t distinct = 0;
    for (const std::uint32_t value : values_) {
      std::size_t slot = value & mask;
      while (slots_[slot] != 0 && slots_[slot] != value) slot = (slot + 1) & mask;
      distinct += slots_[slot] != value ? 1 : 0;
      slots_[slot] = value;
    }
    const std::size_t gained = distinct - std::min(distinct, std::exchange(distinct_, distinct));
    const std::size_t repeats = values_.size() - distinct;
    return repeats != 0 && gained != 0 && 32 * gained >= std::min(distinct, repeats);
  }

 private:
  Buffer<State> indices_;
  Buffer<std::uint32_t> values_;
  Buffer<std::uint32_t> slots_;
  std::size_t distinct_ = 0;
};

WithSink hash_finality(const Dfa& dfa, Job& job) {
  auto hashes = job.buffer<std::uint32_t>(dfa.num_states() + 1);
  hashes[0] = 0;
  const Blocks final = to_blocks(dfa.final_states());
  job.run(job.split_stream(dfa.num_states()), [&](Chunk chunk) {
    for (auto state = static_cast<State>(chunk.begin); state < chunk.end; ++state) {
      hashes[state + 1] = kFinalHash * static_cast<std::uint32_t>(contains(final.data(), state));
    }
  });
  return hashes;
}

std::vector<std::uint32_t> class_weights(const Dfa& dfa) {
  std::vector<std::uint32_t> weights(dfa.classes().size());
  for (SymbolClass label = 0; label < weights.size(); ++label) weights[label] = class_weight(label);
  return weights;
}

template <class Graph>
std::uint32_t hash_row(const Graph& graph, State state, const std::uint32_t* weights,
                       const std::uint32_t* hashes) {
  std::uint32_t sum = hashes[state + 1] * kOwnWeight;
  for_each_move(graph, state,
                [&](Label label, State target) { sum += weights[label] * hashes[target + 1]; });
  return mix32(sum);
}

// Revuz's observation: without cycles, a state's class follows from its targets' final classes.
void hash_in_one_pass(const Dfa& dfa, WithSink& hashes, Job& job) {
  job.trace("refine/acyclic");
  const auto weights = class_weights(dfa);
  with_graph(dfa, [&](const auto& graph) {
    for (auto state = static_cast<State>(graph.states); state-- > 0;) {
      if (state % 4096 == 4095) job.poll();
      hashes[state + 1] = hash_row(graph, state, weights.data(), hashes.data());
    }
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
  }
  job.run(chunks, [&](Chunk chunk) {
    for (std::size_t index = chunk.begin; index < chunk.end; ++index)
      hashes[index] = jumps[index].hash;
  });
}

void hash_in_rounds(const Dfa& dfa, WithSink& hashes, Job& job) {
  job.trace("refine/hash-rounds");
  const std::size_t states = dfa.num_states();
  const auto weights = class_weights(dfa);
  const VectorKernels& kernels = vector_kernels(job);
  auto next = job.buffer<std::uint32_t>(hashes.size());
  next[0] = 0;
  HashSample sample(states);
  // Each round reads what all threads wrote in the last, so sharing pays later than elsewhere.
  const auto split = [&](std::size_t cost) {
    return states * cost < 4 * job.serial_steps() ? Chunks{states, states}
                                                  : job.split(states, cost);
  };
  for (std::size_t round = 0; round < 4 * std::bit_width(states); ++round) {
    if (dfa.is_dense()) {
      const TableSignatures in{dfa.table().data(), weights.size(), weights.data(), kOwnWeight,
                               hashes.data() + 1};
      job.run(split(weights.size() / 2), [&](Chunk chunk) {
        kernels.hash_signatures(in, chunk.begin, chunk.end, next.data() + 1);
      });
    } else {
      const RowGraph graph(dfa.rows());
      job.run(split(graph.row_cost()), [&](Chunk chunk) {
        for (auto state = static_cast<State>(chunk.begin); state < chunk.end; ++state) {
          next[state + 1] = hash_row(graph, state, weights.data(), hashes.data());
        }
      });
    }
    std::swap(hashes, next);
    if (!sample.shows_progress(hashes)) return;
  }
}

}  // namespace

WithSink hash_futures(const Dfa& dfa, bool moves_forward, Job& job) {
  WithSink hashes = hash_finality(dfa, job);
  if (moves_forward) {
    hash_in_one_pass(dfa, hashes, job);
  } else if (dfa.classes().size() == 1) {
    hash_by_doubling(dfa, hashes, job);
  } else {
    hash_in_rounds(dfa, hashes, job);
  }
  if (const auto mask = hash_mask<std::uint32_t>(job); mask != ~std::uint32_t{0}) {
    for (std::uint32_t& hash : hashes) hash &= mask;
  }
  return hashes;
}

}  // namespace nerode::kernels
