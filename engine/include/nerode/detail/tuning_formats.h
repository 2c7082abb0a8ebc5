// Thresholds and paths of readers and writers. See tuning.h.
#pragma once

#include <array>
#include <cstddef>
#include <string_view>

namespace nerode::detail {

struct FormatTuning {
  /// Bytes of text in one parallel task.
  std::size_t chunk_bytes = 256 << 10;
  /// State numbers are looked up in a table while it has at most this many cells for each mention.
  std::size_t cells_per_mention = 8;
  /// Words that share a prefix are sorted by counting from this many on.
  std::size_t counted_words = 96;
  /// A short formula may take this many diagram nodes before another order of variables is tried.
  std::size_t diagram_nodes = 4096;

  template <class Visit>
  void for_each(Visit&& visit) {
    visit("chunk_bytes", chunk_bytes, 1, 64);
    visit("cells_per_mention", cells_per_mention, 0, 1);
    visit("counted_words", counted_words, 1, 4);
    visit("diagram_nodes", diagram_nodes, 0, 2);
  }

  static constexpr auto kPaths = std::to_array<std::string_view>(
      {"read/numbered-lines", "read/dense-numbers", "read/sparse-numbers", "read/text-names",
       "read/counted-words", "symbolic/clustered", "symbolic/reordered"});
};

}  // namespace nerode::detail
