// The checker's own automaton: rows of moves in one flat array, with ε but no string labels.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "nerode/core/moves.h"

namespace nerode::checker {

/// One flag for each state.
using Flags = std::vector<bool>;

struct Graph {
  std::vector<State> initial;
  Flags final;
  std::vector<std::size_t> offsets{0};
  /// Each row is sorted and free of repeats.
  std::vector<Move> moves;

  [[nodiscard]] State size() const { return static_cast<State>(final.size()); }
  [[nodiscard]] std::span<const Move> row(State state) const {
    return {moves.data() + offsets[state], moves.data() + offsets[state + 1]};
  }
  [[nodiscard]] std::span<const Move> row(State state, Label label) const;
  /// Adds a state, whose row is what was pushed onto `moves` since the last one.
  State finish_state(bool is_final);
};

/// A state and the label on which it moves.
struct Departure {
  State state;
  Label label;
};

[[nodiscard]] std::optional<Departure> first_epsilon_move(const Graph& graph);
/// The first state that has two moves with one label.
[[nodiscard]] std::optional<Departure> first_choice(const Graph& graph);
[[nodiscard]] bool is_deterministic(const Graph& graph);

[[nodiscard]] Graph reversed(const Graph& graph);
[[nodiscard]] Flags reachable(const Graph& graph);
[[nodiscard]] Flags live(const Graph& graph);
[[nodiscard]] Flags useful(const Graph& graph);
/// The flagged states, in their order.
[[nodiscard]] Graph restricted(const Graph& graph, const Flags& kept);
[[nodiscard]] Graph trimmed(const Graph& graph);

}  // namespace nerode::checker
