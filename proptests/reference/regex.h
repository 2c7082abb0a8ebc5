// Regular expressions: their inductive meaning, their ε-NFAs, and the α recursion that makes one
// from an automaton.
#pragma once

#include <cstddef>
#include <string_view>

#include "reference/automaton.h"

namespace nerode::reference {

struct Regex {
  enum Form { nothing, word, sum, catenation, closure };

  Form form = nothing;
  /// Of a `word`: ε, a symbol, or a catenation of symbols.
  Word symbols;
  /// Two for a sum or a catenation, one for a closure.
  std::vector<Regex> operands;

  [[nodiscard]] static Regex of(const Word& symbols) { return {word, symbols}; }
};

/// Forlan's syntax: `$` for ∅, `%` for ε, `+`, `*`, parentheses, and symbols that are one letter or
/// digit or `<…>`. Any other symbol is in double quotes.
[[nodiscard]] Regex parse_regex(std::string_view text);
[[nodiscard]] std::string show_regex(const Regex& regex);

/// The words of L(regex) of at most this length, by the inductive definition.
[[nodiscard]] Words regex_words(const Regex& regex, std::size_t length);

/// An ε-NFA with two states, and at most one more for each operator and symbol of the expression
/// (two for a star).
[[nodiscard]] Automaton from_regex(const Regex& regex);

/// α(from, to, through): the labels of the paths whose inner states all lie in `through`. It has
/// up to 4^|through| parts. Terms that are plainly ∅ are left out.
[[nodiscard]] Regex alpha(const Automaton& automaton, const State& from, const State& to,
                          const States& through);
/// The sum of α(p, q, Q) over initial p and final q.
[[nodiscard]] Regex to_regex(const Automaton& automaton);

}  // namespace nerode::reference
