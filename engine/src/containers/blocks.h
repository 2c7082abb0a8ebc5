// A StateSet's 64-bit blocks as a flat array, which threads can share.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "core/job.h"
#include "nerode/core/ids.h"

namespace nerode {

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

inline std::size_t count_bits(const Blocks& blocks, Chunk chunk) {
  std::size_t count = 0;
  for (std::size_t block = chunk.begin; block < chunk.end; ++block) {
    count += std::popcount(blocks[block]);
  }
  return count;
}

/// The members in increasing order.
inline Buffer<State> list_members(const Blocks& blocks, Job& job) {
  const Chunks chunks = job.split_stream(blocks.size(), 64);
  const auto starts =
      job.prefix_sums(chunks, [&](Chunk chunk) { return count_bits(blocks, chunk); });
  auto members = job.buffer<State>(starts.back());
  job.run(chunks, [&](Chunk chunk) {
    State* out = members.data() + starts[chunk.index];
    for (std::size_t block = chunk.begin; block < chunk.end; ++block) {
      for_each_bit(blocks[block], 64 * block, [&](State state) { *out++ = state; });
    }
  });
  return members;
}

/// The bits of the states below `states` for which test(State) holds, asked in parallel.
template <class Test>
Blocks blocks_where(std::size_t states, Job& job, Test&& test, std::size_t cost = 1) {
  Blocks blocks(blocks_for(states));
  job.run(job.split_stream(states, cost, 64), [&](Chunk chunk) {
    for (std::size_t first = chunk.begin; first < chunk.end; first += 64) {
      // Bytes first, since a compiler makes vectors of that loop. A product then gathers eight.
      std::uint8_t holds[64] = {};
      const std::size_t count = std::min<std::size_t>(64, chunk.end - first);
      for (std::size_t index = 0; index < count; ++index) {
        holds[index] = test(first + index) ? 1 : 0;
      }
      std::uint64_t block = 0;
      for (std::size_t index = 0; index < count; index += 8) {
        std::uint64_t eight = 0;
        std::memcpy(&eight, holds + index, sizeof eight);
        block |= (eight * 0x0102'0408'1020'4080 >> 56) << index;
      }
      blocks[first / 64] = block;
    }
  });
  return blocks;
}

template <class Test>
StateSet states_where(std::size_t states, Job& job, Test&& test, std::size_t cost = 1) {
  return to_state_set(blocks_where(states, job, test, cost), states);
}

}  // namespace nerode
