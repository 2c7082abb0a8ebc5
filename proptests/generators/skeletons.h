// The structures that random automata are built on. Uniformly random automata are mostly minimal
// already, and their states differ on short words, so most skeletons plant something harder.
#pragma once

#include <cstddef>

#include "generators/sketch.h"

namespace nerode::testing {

/// Gives a sketch that has only its symbols `states` states, with moves of one symbol each. State 0
/// is initial.
void draw_skeleton(Sketch& sketch, std::size_t states, bool deterministic, Dice& dice);

/// Adds a copy of a state that takes over some of the moves into it. The language stays.
void split_state(Sketch& sketch, bool deterministic, Dice& dice);

/// Changes one move or one final state.
void perturb(Sketch& sketch, Dice& dice);

}  // namespace nerode::testing
