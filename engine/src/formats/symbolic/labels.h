// Between formulas and minterms: the coarsest partition of all letters in which each label is a
// union of blocks. Each block is one symbol, named after one of its letters.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "formats/draft.h"
#include "formats/source.h"
#include "nerode/detail/minterms.h"

namespace nerode::io {

inline constexpr std::size_t kMaxMinterms = 1 << 20;
/// The most letters that a symbolic automaton may read if it is written with explicit symbols.
inline constexpr std::size_t kMaxListedLetters = 1 << 16;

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

/// Makes the formula of a set of symbols, which is sorted and not empty.
using FormulaWriter = std::function<std::string(std::span<const Symbol>)>;

/// What writers need of a symbolic alphabet.
class WritableMinterms : public detail::Minterms {
 public:
  /// The lines that open a Mata section.
  [[nodiscard]] virtual std::string heading() const = 0;
  [[nodiscard]] virtual FormulaWriter formula_writer(Job& job) const = 0;
  /// The names of the letters of each wanted symbol, or nothing if there are too many to list.
  [[nodiscard]] virtual std::optional<std::vector<std::vector<std::string>>> letters(
      const std::vector<bool>& wanted) const = 0;
};

[[nodiscard]] const WritableMinterms& minterms_of(const Alphabet& alphabet);

/// A symbolic automaton with one move for each pair of states, ε-moves apart. Its symbols are the
/// formulas themselves, so it is only fit to be printed.
[[nodiscard]] Automaton with_formula_labels(const Automaton& automaton, Job& job);

/// The automaton itself if it is explicit, and otherwise with one move for each letter. Throws
/// InputError if there are too many.
[[nodiscard]] Automaton with_explicit_symbols(const Automaton& automaton, Job& job);

}  // namespace nerode::io
