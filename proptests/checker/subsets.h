// The subset construction on demand, with subsets as sorted lists. A graph that is deterministic
// already is read as it stands.
#pragma once

#include <cstddef>
#include <vector>

#include "checker/graph.h"
#include "checker/sequence_table.h"

namespace nerode::checker {

class EpsilonCloser {
 public:
  explicit EpsilonCloser(const Graph& graph) : graph_(graph), member_(graph.size()) {}
  /// Drops repeats from `states`, adds what ε-moves lead to, and sorts them.
  void close(std::vector<State>& states);

 private:
  const Graph& graph_;
  Flags member_;
};

/// kNoState is the empty subset, which every member takes.
class LazyDfa {
 public:
  explicit LazyDfa(const Graph& graph);

  [[nodiscard]] State start() const { return start_; }
  [[nodiscard]] bool is_final(State state) const;
  /// In symbol order. Valid until the next call.
  std::span<const Move> row(State state);
  State next(State state, Symbol symbol);
  /// How many of the graph's moves have been followed so far.
  [[nodiscard]] std::size_t work() const { return work_; }

 private:
  State intern(std::vector<State>& states);

  const Graph& graph_;
  bool deterministic_;
  EpsilonCloser closer_;
  SequenceTable subsets_;
  State start_ = kNoState;
  std::size_t work_ = 0;
  std::vector<std::vector<State>> targets_on_;
  std::vector<Move> row_;
};

}  // namespace nerode::checker
