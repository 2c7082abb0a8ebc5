// Merges the symbols that have the same moves in every state.
//
// One scan cuts each row into ranges of symbols with the same targets, and the rest works on those.
// Columns are hashed, and equal hashes are confirmed row by row. Linear time; a few rows suffice
// when all symbols differ.
#pragma once

#include "core/job.h"
#include "nerode/core/dfa.h"

namespace nerode {

struct ClassMoves {
  SymbolClasses classes;
  /// Labels are classes or kEpsilon.
  MoveTable moves;
};

/// Labels of `moves` are kEpsilon or below `num_symbols`. Symbols of one class always have equal
/// columns; after a hash collision, equal columns may stay apart.
[[nodiscard]] ClassMoves merge_symbols(const MoveTable& moves, std::size_t num_symbols, Job& job);

}  // namespace nerode
