// From the formulas of a symbolic automaton to minterms: the coarsest partition of all letters in
// which each label is a union of blocks. Each block is one symbol.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "formats/draft.h"
#include "formats/source.h"

namespace nerode::io {

/// The views are parts of the source.
struct SymbolicLabels {
  /// The formula of each label of the draft.
  std::vector<std::string_view> labels;
  /// The formulas of `%Epsilon` lines.
  std::vector<std::string_view> epsilons;
  /// The tokens of `%Alphabet-enum` lines.
  std::vector<std::string_view> declared;
  /// What follows `%Alphabet-`, such as "utf".
  std::string scheme;
};

[[nodiscard]] Labelling split_bits(const Source& source, const SymbolicLabels& labels, Job& job);
[[nodiscard]] Labelling split_intervals(const Source& source, const SymbolicLabels& labels,
                                        Job& job);

}  // namespace nerode::io
