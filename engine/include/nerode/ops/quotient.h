// The quotient of an automaton by a partition of its states. Linear time, apart from sorting each
// row.
#pragma once

#include <span>

#include "nerode/core/automaton.h"
#include "nerode/core/context.h"

namespace nerode {

/// Merges the states with equal block[q]; each value is below the number of states, or InputError
/// is thrown. A block has all moves of its members, and is initial or final if one of them is.
/// Blocks take the order and the names of their least members.
[[nodiscard]] Automaton quotient(const Automaton& automaton, std::span<const State> block,
                                 const Context& context = {});

}  // namespace nerode
