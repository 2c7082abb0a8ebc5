// The three products, restricted to reachable pairs.
//
// Pairs are expanded and interned in parallel batches, and numbered breadth-first, so ids do not
// depend on the thread count. Time is linear in the moves of the result and of the pairs' states.
#pragma once

#include "nerode/core/automaton.h"
#include "nerode/core/context.h"

namespace nerode {

enum class ProductKind {
  /// Both sides move on every symbol: the intersection.
  synchronous,
  /// Both move on the symbols that their alphabets share, and one alone on the others.
  synchronised,
  /// One side moves at a time: the shuffle.
  asynchronous,
};

/// A pair is initial or final if both of its states are. One side takes an ε-move alone. String
/// labels are split first. The result is over the union of the alphabets and has no names.
[[nodiscard]] Automaton product(const Automaton& left, const Automaton& right, ProductKind kind,
                                const Context& context = {});

}  // namespace nerode
