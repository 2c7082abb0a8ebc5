// RapidCheck generators of automata that are hard for their size: planted equivalent states,
// nearly equal halves, long distinguishing words, densities near the threshold, ε-cycles, dead and
// unreachable states, no final state. They shrink by dropping and merging states, moves and
// symbols.
//
// States are anonymous, there is at least one, and the symbols are 1, 2, ….
#pragma once

#include <rapidcheck.h>

#include <iosfwd>
#include <utility>

#include "nerode/core/automaton.h"
#include "nerode/testing/shape.h"

namespace nerode {

/// How RapidCheck prints a counterexample.
void showValue(const Automaton& automaton, std::ostream& out);

namespace testing {

[[nodiscard]] rc::Gen<Automaton> automata(const Shape& shape = {});

/// Two automata over one alphabet. In about half the pairs, the second is a disguised copy of the
/// first, with or without one small change.
[[nodiscard]] rc::Gen<std::pair<Automaton, Automaton>> automaton_pairs(const Shape& shape = {});

}  // namespace testing
}  // namespace nerode
