// The choice between a DFA's two layouts, and the way from each to the other.
#pragma once

#include <span>

#include "core/job.h"
#include "nerode/core/automaton.h"
#include "nerode/core/dfa.h"

namespace nerode {

/// Whether a table of `states` × `width` cells is full enough.
[[nodiscard]] bool prefers_table(std::size_t states, std::size_t width, std::size_t moves,
                                 const Job& job);

/// Each label is below `width`, and occurs at most once in a row.
[[nodiscard]] Buffer<State> rows_to_table(std::span<const std::uint32_t> offsets, const Move* moves,
                                          std::size_t width, Job& job);

/// `moves` cells of the table are not kNoState.
[[nodiscard]] MoveTable table_to_rows(std::span<const State> table, std::size_t states,
                                      std::size_t moves);

/// The DFA's moves, with symbols as labels.
[[nodiscard]] MoveTable moves_on_symbols(const Dfa& dfa, Job& job);

/// The DFA of an automaton that is known to be deterministic.
[[nodiscard]] Dfa pack_deterministic(const Automaton& automaton, Job& job);

}  // namespace nerode
