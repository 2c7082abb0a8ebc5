// Simulation where the simulating states are few, so that a set of them is a few machine words.
//
// For each move p -a-> t, the states above p are cut down to the a-predecessors of those above t.
// A table holds the predecessors of every subset of four neighbouring states, so that step reads no
// moves. The simulated states may be those of another automaton, of any size.
// A row that has halved is taken next, since small rows cut others the most.
//
// Invariant: rows only shrink, and hold the simulation. A row that has shrunk is queued.
// Cost: a row shrinks at most once for each of its bits. One thread.
// Kept for subset/contained-pair and reduce-simulation/twins/100.
#pragma once

#include <cstddef>

#include "containers/blocks.h"
#include "core/budget.h"
#include "nerode/core/nfa.h"

namespace nerode {

/// The states [begin, end), which no move enters or leaves.
struct StateRange {
  [[nodiscard]] std::size_t size() const { return end - begin; }

  State begin;
  State end;
};

inline constexpr std::size_t kMostSimulatingStates = 512;

// Each function takes the reversal of the NFA in question.

/// The work of the table, and of looking at each move of `lower` once.
[[nodiscard]] std::size_t narrow_simulation_pass(const Nfa& reversed, StateRange lower,
                                                 StateRange upper);

/// The rows of the greatest forward simulation. Their count of blocks is rounded up to a power of
/// two.
[[nodiscard]] Blocks narrow_simulation(const Nfa& reversed, Budget& budget);

/// Whether each initial state of `lower` is simulated by one of `upper`, which proves containment.
[[nodiscard]] bool is_simulated(const Nfa& reversed, StateRange lower, StateRange upper,
                                Budget& budget);

}  // namespace nerode
