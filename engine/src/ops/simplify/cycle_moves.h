// The ε-moves inside components, which searches can be told to leave out one by one.
#pragma once

#include <optional>

#include "graph/components.h"
#include "ops/simplify/probe.h"
#include "ops/simplify/strong_bridges.h"

namespace nerode::simplification {

class CycleMoves {
 public:
  /// `moves` has the ε-moves between different states of one of the `components`.
  CycleMoves(const Automaton& automaton, const MoveTable& moves, const Components& components,
             Job& job);

  /// Whether other moves lead from `source` to `target`. If so, `removes` takes the move out of all
  /// later questions.
  [[nodiscard]] bool is_implicit(State source, State target, bool removes);

 private:
  /// A state's moves on one side, with the XOR of their other ends.
  struct Ends {
    std::uint32_t count;
    State combined;
  };
  struct ComponentProof {
    std::size_t moves = 0;
    /// The steps of searches that removed a move since the last proof, and of the others since
    /// bridges were last found.
    std::size_t searched = 0;
    std::size_t searched_in_vain = 0;
    bool knows_bridges = false;
    /// The moves with this mark connect the component. There is no such proof while it is 0.
    std::uint32_t mark = 0;
  };

  bool has_detour(State source, State target, bool removes, ComponentProof& proof);
  void set_hidden(State source, State target, bool hidden);
  void hide_for_good(State source, State target);
  void hide_tree_from(State leaf);
  void tally(State source, State target, int change);
  void prove_connected(State root, ComponentProof& proof);

  const Components& components_;
  Job& job_;
  Probe probe_;
  TwoWayMoves graph_;
  Buffer<bool> hidden_[2];
  Buffer<Ends> ends_[2];
  std::vector<ComponentProof> proofs_;
  /// By forward move: the mark of the last proof that used it.
  Buffer<std::uint32_t> marks_;
  Buffer<std::uint32_t> reached_;
  std::uint32_t last_mark_ = 0;
  std::optional<StrongBridges> bridges_;
};

}  // namespace nerode::simplification
