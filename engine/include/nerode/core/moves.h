// Moves in compressed rows: one flat array, and for each state where its row begins.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>

#include "nerode/core/ids.h"
#include "nerode/detail/buffer.h"

namespace nerode {

struct Move {
  Label label;
  State target;

  friend auto operator<=>(const Move&, const Move&) = default;
};

struct Transition {
  State source;
  Label label;
  State target;

  friend auto operator<=>(const Transition&, const Transition&) = default;
};

/// Immutable; copies share their storage. Each row is sorted and free of repeats, so its ε-moves
/// come last.
class MoveTable {
 public:
  MoveTable() = default;
  /// Takes transitions in any order and with repeats. All states are below `num_states`.
  MoveTable(std::size_t num_states, std::span<const Transition> transitions);
  /// Adopts finished rows unchecked: state q has moves[offsets[q], offsets[q + 1]).
  MoveTable(detail::Buffer<std::uint32_t> offsets, detail::Buffer<Move> moves);
  /// The same, from a caller that knows whether any label is kEpsilon.
  MoveTable(detail::Buffer<std::uint32_t> offsets, detail::Buffer<Move> moves, bool has_epsilon);

  [[nodiscard]] std::size_t num_states() const { return offsets_.size() - 1; }
  [[nodiscard]] std::size_t size() const { return offsets_.back(); }
  [[nodiscard]] bool has_epsilon() const { return has_epsilon_; }

  [[nodiscard]] std::span<const Move> row(State state) const {
    return {moves_ + offsets_[state], moves_ + offsets_[state + 1]};
  }
  /// The part of the row with this label, by binary search.
  [[nodiscard]] std::span<const Move> row(State state, Label label) const;
  [[nodiscard]] std::span<const std::uint32_t> offsets() const { return offsets_; }
  [[nodiscard]] std::span<const Move> all() const { return {moves_, size()}; }

  friend bool operator==(const MoveTable& left, const MoveTable& right);

 private:
  static constexpr std::uint32_t kNoRows[1] = {0};

  std::shared_ptr<const void> storage_;
  std::span<const std::uint32_t> offsets_ = kNoRows;
  const Move* moves_ = nullptr;
  bool has_epsilon_ = false;
};

}  // namespace nerode
