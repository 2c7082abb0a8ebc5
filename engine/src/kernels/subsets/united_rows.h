// The step of the serial subset constructions: the moves of a few states as one sorted row.
#pragma once

#include <algorithm>
#include <span>

#include "containers/pieces.h"
#include "nerode/core/moves.h"

namespace nerode {

class UnitedRows {
 public:
  /// The moves of the set's members, without repeats. Valid until the next call.
  std::span<const Move> of(Pieces set, const MoveTable& moves) {
    std::span<const Move> united;
    std::size_t members = 0;
    for_each_member(set, [&](State state) {
      const auto row = moves.row(state);
      if (row.empty()) return;
      if (++members == 1) {
        united = row;
      } else if (members > kMostMerged) {
        united_.append(row);
      } else {
        spare_.resize(united.size() + row.size());
        spare_.resize(std::set_union(united.begin(), united.end(), row.begin(), row.end(),
                                     spare_.begin(), precedes) -
                      spare_.begin());
        std::swap(united_, spare_);
        united = united_;
      }
    });
    if (members <= kMostMerged) return united;
    std::sort(united_.begin(), united_.end(), precedes);
    return {united_.begin(), std::unique(united_.begin(), united_.end())};
  }

 private:
  // Merging is quadratic in the members.
  static constexpr std::size_t kMostMerged = 4;
  static constexpr auto precedes = [](Move left, Move right) {
    return (std::uint64_t{left.label} << 32 | left.target) <
           (std::uint64_t{right.label} << 32 | right.target);
  };

  Buffer<Move> united_;
  Buffer<Move> spare_;
};

/// Appends a state that is above all members so far.
inline void append_member(Buffer<Piece>& set, State state) {
  const Piece piece = piece_of(state);
  if (set.empty() || set.back().index != piece.index) return set.push_back(piece);
  set.back().bits |= piece.bits;
}

}  // namespace nerode
