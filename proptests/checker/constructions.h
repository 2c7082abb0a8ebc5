// The textbook constructions, whose languages results are compared with.
#pragma once

#include <vector>

#include "checker/graph.h"

namespace nerode::checker {

/// The states of `left`, then those of `right`.
[[nodiscard]] Graph side_by_side(Graph left, const Graph& right);
[[nodiscard]] Graph concatenated(const Graph& left, const Graph& right);
[[nodiscard]] Graph starred(const Graph& graph);
[[nodiscard]] Graph intersected(const Graph& left, const Graph& right);
/// Only `right` is determinised, and only as far as `left` leads.
[[nodiscard]] Graph subtracted(const Graph& left, const Graph& right);
[[nodiscard]] Graph all_words(const std::vector<Symbol>& symbols);
/// The same language with one initial state and no ε-move.
[[nodiscard]] Graph without_epsilon(const Graph& graph);

}  // namespace nerode::checker
