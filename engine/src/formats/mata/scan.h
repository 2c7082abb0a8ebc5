// The fast path of the Mata reader: lines such as `q12 a q345`, scanned in parallel.
//
// States are parsed as numbers, and each thread looks labels up in a table of its own. Any other
// line is left to the general reader, so this path decides nothing about the syntax.
#pragma once

#include <string_view>
#include <vector>

#include "formats/draft.h"

namespace nerode::io {

struct ScannedLines {
  /// Runs of whole lines that were not taken, in order.
  std::vector<std::string_view> skipped;
  /// With formulas: for each label that was added to the draft, its first place in the text.
  std::vector<std::string_view> new_labels;
};

/// Adds to `draft` the plain moves in `text`, which begins a line. With `formulas`, a label is
/// all that stands between the two states.
[[nodiscard]] ScannedLines scan_moves(std::string_view text, bool formulas, Draft& draft, Job& job);

/// Adds to `listed` the numbered states, each after one space, with which `text` begins. Returns
/// the rest of the text.
[[nodiscard]] std::string_view scan_states(std::string_view text, const Draft& draft,
                                           Buffer<StateKey>& listed, Job& job);

}  // namespace nerode::io
