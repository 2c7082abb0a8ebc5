// Thresholds and paths of the operations that combine and rewrite automata. See tuning.h.
#pragma once

#include <array>
#include <cstddef>
#include <string_view>

namespace nerode::detail {

struct OperationTuning {
  /// A pair of states is a one-word key if that takes at most this many bits.
  std::size_t pair_key_bits = 32;
  /// A product of at most this many possible pairs starts on the bitmap search. One of up to
  /// 16 times as many may number its pairs in a plain array.
  std::size_t product_table_cells = 1 << 14;
  /// A difference builds the subsets of its right side on demand if there are more than this many
  /// for each state of its operands.
  std::size_t difference_subsets_per_state = 64;
  /// Reversal sorts the moves into bands of 2^this targets first, so that it writes in the cache.
  std::size_t reverse_band_bits = 13;
  /// Steps that ε-removal may spend on each closure before it merges finished rows instead.
  std::size_t closure_steps = 256;
  /// Signature rounds that may split little before a bisimulation turns to smaller halves.
  std::size_t bisimulation_slow_rounds = 3;
  /// A lazy search holds 2^this symbols in one mask. At most 6.
  std::size_t lazy_band_bits = 6;
  /// Its first search follows single states if at most this many automata are to accept, and some
  /// to reject.
  std::size_t lazy_state_tracks = 2;
  /// The first search runs alone for this much work, and this much more for each move.
  std::size_t lazy_first_work = 1024;
  std::size_t lazy_first_work_per_move = 1;
  /// Work of each search's first turn after that. Turns then grow.
  std::size_t lazy_first_turn = 512;
  /// A search of single states gives up at a tuple whose successors take this much work.
  std::size_t lazy_expansion_work = 1 << 18;
  /// Work for each move after which an inclusion between two automata goes to `subset`.
  std::size_t lazy_inclusion_work_per_move = 128;

  template <class Visit>
  void for_each(Visit&& visit) {
    visit("pair_key_bits", pair_key_bits, 0, 4);
    visit("product_table_cells", product_table_cells, 0, 4);
    visit("difference_subsets_per_state", difference_subsets_per_state, 0, 1);
    visit("reverse_band_bits", reverse_band_bits, 0, 2);
    visit("closure_steps", closure_steps, 0, 4);
    visit("bisimulation_slow_rounds", bisimulation_slow_rounds, 0, 1);
    visit("lazy_band_bits", lazy_band_bits, 0, 1);
    visit("lazy_state_tracks", lazy_state_tracks, 0, 2);
    visit("lazy_first_work", lazy_first_work, 0, 32);
    visit("lazy_first_work_per_move", lazy_first_work_per_move, 0, 0);
    visit("lazy_first_turn", lazy_first_turn, 1, 16);
    visit("lazy_expansion_work", lazy_expansion_work, 0, 32);
    visit("lazy_inclusion_work_per_move", lazy_inclusion_work_per_move, 0, 2);
  }

  static constexpr auto kPaths = std::to_array<std::string_view>(
      {"product/one-word",    "product/two-words", "difference/eager",
       "difference/lazy",     "reverse/direct",    "reverse/banded",
       "epsilon/searched",    "epsilon/merged",    "bisimulation/signatures",
       "bisimulation/halves", "simplify/bridges",  "simplify/spared",
       "lazy/depth-first",    "lazy/forward",      "lazy/backward",
       "lazy/sets",           "lazy/states",       "lazy/gave-up",
       "lazy/subsumed",       "lazy/handed-over",  "product/tabled"});
};

}  // namespace nerode::detail
