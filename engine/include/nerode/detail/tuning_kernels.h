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
  std::size_t dense_cells_always = 1 << 10;
  /// States that a search takes one at a time before it shares a level among threads.
  std::size_t parallel_frontier = 4096;
  /// Sweeps over all moves that a backward search may spend before it reverses them.
  std::size_t backward_sweeps = 6;
  /// Subsets of at most this many 64-bit blocks are plain bitsets. Wider ones are compressed.
  std::size_t narrow_blocks = 8;
  /// Bytes of successor tables that narrow subsets may use.
  std::size_t successor_table_bytes = 4 << 20;
  /// Subsets after which successors are tabulated by byte instead of by state.
  std::size_t byte_rows_after = 256;
  /// A wide step reads all cells if there are at most this many for each entry that it unites.
  std::size_t cells_per_packed_entry = 8;
  /// Otherwise it sorts its cells if a bitset of all cells has this many blocks for each.
  std::size_t blocks_per_sorted_cell = 8;
  /// Larger subsets may take this share of the moves while the singletons go unhashed.
  std::size_t united_percent = 100;
  /// Rows are copied and patched while there are this many cells for each patch.
  std::size_t cells_per_patch = 6;
  /// Cells of the DFA, for each state and move of the NFA, before its companions are looked for.
  std::size_t cells_before_companions = 32;
  /// Tasks for each thread in one round of a breadth-first construction.
  std::size_t batches_per_thread = 8;
  /// An index of fewer slots stays in the cache with its keys, so those are not fetched ahead.
  std::size_t cached_slots = 1 << 15;
  /// One-word keys are hashed until they fill one in 2 to this power of their range.
  std::size_t hashed_range_shift = 8;
  /// They index an array of ids if their range has at most this many for each, and else are ranked.
  std::size_t keys_per_direct_id = 4;
  /// A thread's share of a bitmap search has a step for at most this many blocks of its bitset.
  std::size_t blocks_per_step = 2;
  /// Hash rounds leap if that splits a sample this many times as much as a step does.
  std::size_t leap_gain = 3;
  /// Automata of at most this many states skip all tables and threads.
  std::size_t tiny_states = 32;
  /// Passes over all moves that refinement spends on rounds before it turns to smaller halves.
  std::size_t slow_rounds = 16;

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
    visit("byte_rows_after", byte_rows_after, 0, 3);
    visit("cells_per_packed_entry", cells_per_packed_entry, 0, 1);
    visit("blocks_per_sorted_cell", blocks_per_sorted_cell, 0, 1);
    visit("united_percent", united_percent, 0, 10'000);
    visit("cells_per_patch", cells_per_patch, 0, 1);
    visit("cells_before_companions", cells_before_companions, 0, 0);
    visit("lanes_per_thread", batches_per_thread, 1, 4);
    visit("cached_slots", cached_slots, 0, 64);
    visit("hashed_range_shift", hashed_range_shift, 0, 16);
    visit("keys_per_direct_id", keys_per_direct_id, 1, 8);
    visit("blocks_per_step", blocks_per_step, 1, 1024);
    visit("leap_gain", leap_gain, 0, 1);
    visit("tiny_states", tiny_states, 0, 2);
    visit("slow_rounds", slow_rounds, 0, 2);
  }

  static constexpr auto kPaths = std::to_array<std::string_view>({"classes/collision",
                                                                  "classes/merged",
                                                                  "classes/sampled",
                                                                  "dfa/rows",
                                                                  "dfa/table",
                                                                  "explore/parallel-bitmap",
                                                                  "explore/ranked-keys",
                                                                  "explore/key-met-twice",
                                                                  "explore/bitmap",
                                                                  "explore/parallel",
                                                                  "job/parallel",
                                                                  "job/poll",
                                                                  "order/kept",
                                                                  "order/renumbered",
                                                                  "refine/acyclic",
                                                                  "refine/buckets",
                                                                  "refine/doubling",
                                                                  "refine/hash-rounds",
                                                                  "refine/representative-round",
                                                                  "refine/doubled-walks",
                                                                  "refine/lasso",
                                                                  "refine/leaps",
                                                                  "refine/ordered-quotient",
                                                                  "refine/shortest-words",
                                                                  "refine/regroup",
                                                                  "refine/smaller-halves",
                                                                  "refine/tiny",
                                                                  "search/bitset-level",
                                                                  "search/in-order",
                                                                  "search/queue",
                                                                  "search/reversed",
                                                                  "search/sweep",
                                                                  "search/tiny",
                                                                  "subsets/alone",
                                                                  "subsets/bisimilar",
                                                                  "subsets/handed-over",
                                                                  "subsets/listed",
                                                                  "subsets/universal",
                                                                  "subsets/byte-rows",
                                                                  "subsets/companions",
                                                                  "subsets/narrow",
                                                                  "subsets/patched",
                                                                  "subsets/singletons",
                                                                  "subsets/tiny",
                                                                  "subsets/wide-closure",
                                                                  "subsets/wide-packed",
                                                                  "subsets/wide-scanned",
                                                                  "subsets/wide-sorted"});
};

}  // namespace nerode::detail
