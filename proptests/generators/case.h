// What a property asks for, and what it gets.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "generators/dice.h"
#include "nerode/core/automaton.h"
#include "nerode/core/context.h"
#include "nerode/testing/shape.h"

namespace nerode::testing {

/// Makes a text of about `size` (0 to 100) complexity. Texts shrink by losing characters.
using TextMaker = std::string (*)(Dice& dice, int size);

struct Inputs {
  /// A later automaton is often a disguised copy of the first, with or without one small change.
  std::vector<Shape> automata;
  /// Otherwise the alphabets sometimes differ.
  bool same_alphabet = false;
  /// Words over the first automaton's alphabet. About half follow its moves.
  std::size_t words = 0;
  /// The greatest value of each number. The least is 0.
  std::vector<std::uint32_t> numbers;
  std::vector<TextMaker> texts;
  /// For other programs: at least one state, anonymous states, the symbols 1, 2, …, and the default
  /// context. Otherwise symbols and state names are Forlan's, and names come in any order.
  bool portable = false;
};

struct Case {
  std::vector<Automaton> automata;
  std::vector<Word> words;
  std::vector<std::uint32_t> numbers;
  std::vector<std::string> texts;
  /// Threads, instruction set and thresholds. No limits.
  Context context;
};

using Thresholds = std::map<std::string, std::size_t>;

/// The thresholds that differ from their defaults.
[[nodiscard]] Thresholds changed_thresholds(const Context& context);
/// Those that are not named get their defaults. Unknown names are ignored.
void set_thresholds(Context& context, const Thresholds& thresholds);

/// Everything in the case, for a person to read.
[[nodiscard]] std::string describe(const Case& input);

}  // namespace nerode::testing
