// A StateSet's 64-bit blocks as a flat array, which threads can share.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>

#include "core/job.h"
#include "nerode/core/ids.h"

namespace nerode::kernels {

using Blocks = Buffer<std::uint64_t>;

inline std::size_t blocks_for(std::size_t states) { return (states + 63) / 64; }
inline std::uint64_t bit_of(State state) { return std::uint64_t{1} << (state % 64); }
inline bool contains(const std::uint64_t* blocks, State state) {
  return ((blocks[state / 64] >> (state % 64)) & 1) != 0;
}

inline Blocks to_blocks(const StateSet& set) {
  Blocks blocks(set.num_blocks());
  boost::to_block_range(set, blocks.data());
  return blocks;
}

inline StateSet to_state_set(const Blocks& blocks, std::size_t states) {
  StateSet set(states);
  boost::from_block_range(blocks.begin(), blocks.end(), set);
  return set;
}

/// Calls visit(first + position) for each set bit, in increasing order.
template <class Bits, class Visit>
void for_each_bit(Bits bits, std::size_t first, Visit&& visit) {
  for (; bits != 0; bits &= bits - 1) visit(static_cast<State>(first + std::countr_zero(bits)));
}

/// The set of the states below `states` for which test(State) holds, asked in parallel.
template <class Test>
StateSet states_where(std::size_t states, Job& job, Test&& test) {
  Blocks blocks(blocks_for(states));
  job.run(job.split(states, 1, 64), [&](Chunk chunk) {
    for (std::size_t first = chunk.begin; first < chunk.end; first += 64) {
      std::uint64_t block = 0;
      for (std::size_t state = std::min(first + 64, chunk.end); state-- > first;) {
        block = 2 * block + (test(static_cast<State>(state)) ? 1 : 0);
      }
      blocks[first / 64] = block;
    }
  });
  return to_state_set(blocks, states);
}

}  // namespace nerode::kernels
