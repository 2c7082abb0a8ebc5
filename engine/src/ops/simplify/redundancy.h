// Which moves are redundant, and which of those remRedun drops.
//
// Dropping a redundant move changes nothing that any word leads to, and a path for a label uses no
// longer label, so labels do not affect each other. Merge each ε-cycle into one state, and "can
// stand in for" is a partial order on the moves that remain. So each of those is decided alone and
// in parallel, and of the moves that were merged into it at most the least is kept. Only among the
// ε-moves inside a cycle does the order of removal matter.
#pragma once

#include <cstdint>

#include "core/job.h"
#include "nerode/core/automaton.h"

namespace nerode::simplification {

enum class Removal {
  /// Test each move against all the others.
  none,
  /// Test each, greatest first, against those that are left.
  greatest_first,
};

/// One flag for each of automaton.moves().all().
[[nodiscard]] Buffer<bool> find_redundant(const Automaton& automaton, Removal removal, Job& job);

}  // namespace nerode::simplification
