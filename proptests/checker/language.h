// Equality of languages: a bisimulation where there is one, and otherwise a breadth-first walk of
// both subset constructions that merges the states it has paired.
// Hopcroft and Karp, "A linear algorithm for testing equivalence of finite automata", 1971.
#pragma once

#include <cstddef>
#include <limits>

#include "checker/graph.h"

namespace nerode::checker {

struct Comparison {
  enum Outcome { equal, only_left_accepts, only_right_accepts, undecided };

  Outcome outcome = equal;
  /// The word that only one side accepts.
  Word word;
};

/// `undecided` only after the subset constructions have followed more than `budget` moves.
[[nodiscard]] Comparison compare_languages(
    const Graph& left, const Graph& right,
    std::size_t budget = std::numeric_limits<std::size_t>::max());

}  // namespace nerode::checker
