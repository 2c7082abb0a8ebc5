// Pointer jumping along one class. After r rounds, a state's hash depends on the first hashes of
// the 2^r states that this class leads through. A round takes one random access for each state.
#pragma once

#include <bit>

#include "kernels/refinement/refinement.h"

namespace nerode {

class Doubling {
 public:
  Doubling(const Dfa& dfa, SymbolClass label, const WithSink& hashes, Job& job)
      : jumps_(job.buffer<Jump>(hashes.size())), next_(job.buffer<Jump>(hashes.size())), job_(job) {
    job.trace("refine/doubling");
    jumps_[0] = 0;
    const auto start = [&](auto next) {
      job.run(job.split(dfa.num_states()),
              [next, jumps = jumps_.data(), first = hashes.data()](Chunk chunk) {
                for (std::size_t state = chunk.begin; state < chunk.end; ++state) {
                  jumps[state + 1] = Jump{next(state) + 1} << 32 | first[state + 1];
                }
              });
    };
    if (dfa.is_dense()) {
      start([cells = dfa.table().data() + label, width = dfa.classes().size()](std::size_t state) {
        return cells[state * width];
      });
    } else {
      start([&](std::size_t state) { return dfa.next_by_class(static_cast<State>(state), label); });
    }
  }

  /// Whether the walks have passed all that they can reach.
  [[nodiscard]] bool is_complete() const { return std::size_t{1} << rounds_ >= jumps_.size(); }
  [[nodiscard]] std::uint32_t hash_of(State state) const {
    return mix32(static_cast<std::uint32_t>(jumps_[state + 1]));
  }

  void take_round() {
    // Under one weight for all rounds, the second and third of four states would count alike.
    const std::uint32_t weight = class_weight(rounds_++);
    const std::size_t size = jumps_.size();
    job_.run(job_.split(size), [weight, jumps = jumps_.data(), next = next_.data()](Chunk chunk) {
#pragma GCC unroll 4
      for (std::size_t index = chunk.begin; index < chunk.end; ++index) {
        const Jump own = jumps[index];
        next[index] = jumps[own >> 32] ^ std::rotl(static_cast<std::uint32_t>(own) * weight, 15);
      }
    });
    std::swap(jumps_, next_);
    job_.account("doubling", {16 * size, size, 8 * size});
  }

  void write(WithSink& hashes) const {
    job_.run(job_.split(hashes.size()), [jumps = jumps_.data(), out = hashes.data()](Chunk chunk) {
      for (std::size_t index = chunk.begin; index < chunk.end; ++index) {
        out[index] = mix32(static_cast<std::uint32_t>(jumps[index]));
      }
    });
  }

 private:
  /// The index where a walk ends, above the 32 bits of its hash.
  using Jump = std::uint64_t;

  Buffer<Jump> jumps_;
  Buffer<Jump> next_;
  unsigned rounds_ = 0;
  Job& job_;
};

}  // namespace nerode
