// Thresholds and paths of reachability, the subset construction and refinement. See tuning.h.
#pragma once

#include <array>
#include <cstddef>
#include <string_view>

namespace nerode::detail {

struct KernelTuning {
  /// Steps of work, about one memory access each, in one parallel task.
  std::size_t grain = 8192;
  /// Hashes keep this many bits. Few bits force the collisions that exact comparison must resolve.
  std::size_t hash_bits = 64;
  /// A DFA is a flat table when that takes at most this many cells for each move or state.
  std::size_t dense_cells_per_move = 6;
  /// A DFA of at most this many cells is a flat table however empty.
  std::size_t dense_cells_always = 1 << 16;
  /// States that a search takes one at a time before it shares a level among threads.
  std::size_t parallel_frontier = 4096;
  /// Sweeps over all moves that a backward search may spend before it reverses them.
  std::size_t backward_sweeps = 6;
  /// Subsets of at most this many 64-bit blocks are plain bitsets. Wider ones are compressed.
  std::size_t narrow_blocks = 8;
  /// Bytes of successor tables that narrow subsets may use.
  std::size_t successor_table_bytes = 4 << 20;
  /// Successors that the subset construction interns in one round.
  std::size_t subset_batch = 1 << 16;
  /// Automata of at most this many states skip all tables and threads.
  std::size_t tiny_states = 32;
  /// Signature rounds that may split little before refinement turns to smaller halves.
  std::size_t slow_rounds = 3;

  template <class Visit>
  void for_each(Visit&& visit) {
    visit("grain", grain, 1, 16);
    visit("hash_bits", hash_bits, 1, 8);
    visit("dense_cells_per_move", dense_cells_per_move, 0, 2);
    visit("dense_cells_always", dense_cells_always, 0, 8);
    visit("parallel_frontier", parallel_frontier, 1, 4);
    visit("backward_sweeps", backward_sweeps, 0, 2);
    visit("narrow_blocks", narrow_blocks, 0, 2);
    visit("successor_table_bytes", successor_table_bytes, 0, 4096);
    visit("subset_batch", subset_batch, 1, 32);
    visit("tiny_states", tiny_states, 0, 2);
    visit("slow_rounds", slow_rounds, 0, 2);
  }

  static constexpr auto kPaths = std::to_array<std::string_view>({"job/parallel"});
};

}  // namespace nerode::detail
