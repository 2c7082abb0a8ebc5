// Thresholds and paths of the operations that combine and rewrite automata. See tuning.h.
#pragma once

#include <array>
#include <cstddef>
#include <string_view>

namespace nerode::detail {

struct OperationTuning {
  /// A product looks pairs up in a plain table once that has at most this many cells for each pair
  /// found, or at most product_table_cells cells. Until then it hashes them.
  std::size_t product_cells_per_pair = 16;
  std::size_t product_table_cells = 1 << 14;
  /// Pairs that a product expands in one round.
  std::size_t product_batch = 1 << 16;
  /// A product expands fewer waiting pairs than this one at a time.
  std::size_t product_serial_pairs = 64;
  /// A difference builds the subsets of its right side on demand if there are more than this many
  /// for each state of its operands.
  std::size_t difference_subsets_per_state = 64;
  /// Reversal sorts the moves into bands of 2^this targets first, so that it writes in the cache.
  std::size_t reverse_band_bits = 13;
  /// Steps that ε-removal may spend on each closure before it merges finished rows instead.
  std::size_t closure_steps = 256;
  /// Signature rounds that may split little before a bisimulation turns to smaller halves.
  std::size_t bisimulation_slow_rounds = 3;

  template <class Visit>
  void for_each(Visit&& visit) {
    visit("product_cells_per_pair", product_cells_per_pair, 0, 4);
    visit("product_table_cells", product_table_cells, 0, 4);
    visit("product_batch", product_batch, 1, 8);
    visit("product_serial_pairs", product_serial_pairs, 0, 2);
    visit("difference_subsets_per_state", difference_subsets_per_state, 0, 1);
    visit("reverse_band_bits", reverse_band_bits, 0, 2);
    visit("closure_steps", closure_steps, 0, 4);
    visit("bisimulation_slow_rounds", bisimulation_slow_rounds, 0, 1);
  }

  static constexpr auto kPaths = std::to_array<std::string_view>(
      {"product/table", "product/hashed", "product/serial", "product/batched", "difference/eager",
       "difference/lazy", "reverse/direct", "reverse/banded", "epsilon/searched", "epsilon/merged",
       "bisimulation/signatures", "bisimulation/halves", "simplify/spared"});
};

}  // namespace nerode::detail
