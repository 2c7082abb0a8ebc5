// A strong bridge is a move without which its component is no longer strongly connected. It lies on
// all paths from a root to its target, or on all paths from its source to that root.
//
// Such a move is in every depth-first tree, and its end has no semidominator without it.
// Cost: O(m log n) for a component.
// Italiano, Laura and Santaroni, "Finding strong bridges and strong articulation points in linear
// time", 2012. Lengauer and Tarjan, "A fast algorithm for finding dominators in a flowgraph", 1979.
#pragma once

#include "ops/simplify/probe.h"

namespace nerode::simplification {

class StrongBridges {
 public:
  /// All moves of `graph` are ε-moves inside components.
  StrongBridges(const TwoWayMoves& graph, Job& job);

  /// Finds those of the root's component, without the moves that are hidden on each side.
  void find(State root, const Buffer<bool> (&hidden)[2]);
  /// Whether some call has found this forward move.
  [[nodiscard]] bool contains(std::size_t move) const { return is_bridge_[move]; }

 private:
  /// A state of the tree. Its index is its place in depth-first order.
  struct Node {
    State state;
    std::uint32_t parent;
    /// A compressed path towards the root, and the least semidominator on it.
    std::uint32_t ancestor;
    std::uint32_t least;
  };

  void number_from(State root, Side side, const Buffer<bool>& hidden);
  std::uint32_t least_semidominator(std::uint32_t from, std::uint32_t above);

  const TwoWayMoves& graph_;
  Job& job_;
  Buffer<bool> is_bridge_;
  Buffer<Node> nodes_;
  /// Each state's node. Between searches all are kNoState.
  Buffer<std::uint32_t> place_;
  Buffer<std::uint32_t> path_;
};

}  // namespace nerode::simplification
