// Thresholds and paths of inclusion, simulation and the minimisation of NFAs. See tuning.h.
//
// Work is counted in steps of about one cached memory access.
#pragma once

#include <array>
#include <cstddef>
#include <string_view>

namespace nerode::detail {

struct SearchTuning {
  /// Moves are indexed by state and label when that takes at most this many cells for each move.
  std::size_t index_cells_per_move = 32;
  /// Pairs of states whose moves are fetched together.
  std::size_t pair_batch = 64;
  /// Pairs that a search of subsets in single registers may hold before the general one takes over.
  std::size_t tiny_pairs = 128;
  /// Sets of an antichain that are packed together for vector tests. At most 16.
  std::size_t tile_sets = 16;
  /// Past this many sets, an antichain files a sparse set under one of its members.
  std::size_t unkeyed_sets = 256;
  /// A set is sparse when it has at most one in this many states.
  std::size_t keyed_sparsity = 32;
  /// Work of an antichain search's first turn. Turns then double.
  std::size_t first_turn = 1 << 12;
  /// Turns stop doubling here, and run on several threads from then on.
  std::size_t longest_turn = 1 << 19;
  /// Work for each move that antichains may spend before states are merged and ordered.
  std::size_t merge_work_per_move = 128;
  /// Work that antichains may spend before minimising the operands is tried too.
  std::size_t minimize_after_work = 1 << 24;
  /// NFAs of more states are reduced by bisimulation before a simulation is computed.
  std::size_t bisimulation_states = 4096;
  /// The first plain subset construction may build this many subsets, and this many moves...
  std::size_t first_subsets = 1 << 18;
  std::size_t first_subset_moves = 1 << 24;
  /// ...and this many more subsets for each state of the NFA.
  std::size_t first_subsets_per_state = 4;
  /// Work that each strategy to a minimal DFA gets in its first round.
  std::size_t first_round_work = 1 << 22;
  /// The most parts that an NFA is cut into.
  std::size_t most_parts = 256;
  /// NFAs of up to this many states get their pruned subsets from the plain construction.
  std::size_t saturated_states = 256;
  /// Claims of a lazy antichain that share a bucket before later ones go down its trie.
  std::size_t bucket_claims = 16;
  /// Edges of a lazy antichain that one task probes.
  std::size_t probes_per_task = 64;

  template <class Visit>
  void for_each(Visit&& visit) {
    visit("index_cells_per_move", index_cells_per_move, 0, 2);
    visit("pair_batch", pair_batch, 1, 3);
    visit("word_pairs", tiny_pairs, 0, 2);
    visit("tile_sets", tile_sets, 1, 2);
    visit("unkeyed_sets", unkeyed_sets, 0, 1);
    visit("keyed_sparsity", keyed_sparsity, 0, 2);
    visit("first_turn", first_turn, 1, 8);
    visit("longest_turn", longest_turn, 1, 16);
    visit("merge_work_per_move", merge_work_per_move, 0, 4);
    visit("minimize_after_work", minimize_after_work, 1, 512);
    visit("bisimulation_states", bisimulation_states, 0, 4);
    visit("first_subsets", first_subsets, 0, 3);
    visit("first_subset_moves", first_subset_moves, 0, 6);
    visit("first_subsets_per_state", first_subsets_per_state, 0, 0);
    visit("first_round_work", first_round_work, 1, 256);
    visit("most_parts", most_parts, 2, 3);
    visit("saturated_states", saturated_states, 0, 2);
    visit("bucket_claims", bucket_claims, 1, 2);
    visit("probes_per_task", probes_per_task, 1, 3);
  }

  static constexpr auto kPaths = std::to_array<std::string_view>({
      "move-index/table",
      "move-index/rows",
      "pairs/tables",
      "pairs/rows",
      "pairs/union-find",
      "pairs/product",
      "inclusion/tiny",
      "inclusion/forward",
      "inclusion/backward",
      "inclusion/shortest",
      "inclusion/bisimulation",
      "inclusion/simulation",
      "inclusion/minimized",
      "inclusion/safe-states",
      "inclusion/simulated",
      "simulation/narrow",
      "antichain/tile",
      "antichain/keyed",
      "simulation/kept",
      "simulation/lost",
      "minimize-nfa/deterministic",
      "minimize-nfa/first",
      "minimize-nfa/rounds",
      "minimize-nfa/pruned",
      "minimize-nfa/race",
      "minimize-nfa/reversal",
      "minimize-nfa/join",
      "minimize-nfa/saturated",
      "learning/split",
      "learning/missed-word",
      "lazy-antichain/cut",
      "lazy-antichain/ordered",
      "inclusion/lazy",
      "prove/forward",
      "prove/backward",
  });
};

}  // namespace nerode::detail
