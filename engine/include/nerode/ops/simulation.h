// The greatest simulations of an NFA, as bit matrices, and the reduction that they allow.
//
// A state's row is refined against the predecessors of its targets' rows until nothing changes.
// The matrix takes n²/8 bytes for n states, and a pass over m moves O(m·n) time at worst.
// Henzinger, Henzinger and Kopke, "Computing simulations on finite and infinite graphs", 1995.
// Bustan and Grumberg, "Simulation-based minimization", 2003.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

#include "nerode/core/context.h"
#include "nerode/core/nfa.h"
#include "nerode/detail/buffer.h"

namespace nerode {

/// A reflexive and transitive relation on the states of an automaton.
class Preorder {
 public:
  Preorder() = default;
  /// `rows` has (num_states + 63) / 64 blocks for each state: a bit for each state above it.
  Preorder(std::size_t num_states, detail::Buffer<std::uint64_t> rows)
      : num_states_(num_states), rows_(std::move(rows)) {}

  [[nodiscard]] std::size_t num_states() const { return num_states_; }
  /// Whether `upper` simulates `lower`.
  [[nodiscard]] bool holds(State lower, State upper) const {
    return (row(lower)[upper / 64] >> (upper % 64) & 1) != 0;
  }
  /// The states that simulate `lower`, itself included.
  [[nodiscard]] StateSet above(State lower) const;
  /// The same as blocks of 64 bits.
  [[nodiscard]] std::span<const std::uint64_t> row(State lower) const {
    const std::size_t blocks = (num_states_ + 63) / 64;
    return {rows_.data() + lower * blocks, blocks};
  }

 private:
  std::size_t num_states_ = 0;
  detail::Buffer<std::uint64_t> rows_;
};

/// The greatest relation in which a state above a final state is final, and answers each move of a
/// state below it by a move on the same symbol to a state above that move's target.
[[nodiscard]] Preorder forward_simulation(const Nfa& nfa, const Context& context = {});

/// The same for the reversed moves, with initial states in the place of final ones.
[[nodiscard]] Preorder backward_simulation(const Nfa& nfa, const Context& context = {});

/// An equivalent trim NFA, without names. After ε-moves and string labels are removed, states that
/// simulate each other are merged and moves to a state below a sibling are dropped, forward and
/// backward until neither helps. The empty language has one state.
[[nodiscard]] Nfa reduce_by_simulation(const Automaton& automaton, const Context& context = {});

}  // namespace nerode
