// Renaming, equality and isomorphism, for any FA. As in Forlan, unused symbols do not count.
#pragma once

#include <optional>

#include "reference/automaton.h"

namespace nerode::reference {

/// Replaces each state by its image. States with one image merge.
[[nodiscard]] Automaton map_states(const Automaton& automaton, const StateMap& image);
/// Whether `map` gives exactly the automaton's states an image, and no two the same.
[[nodiscard]] bool is_renaming(const Automaton& automaton, const StateMap& map);
/// Forlan's renameStates. Requires is_renaming(automaton, bijection).
[[nodiscard]] Automaton rename_states(const Automaton& automaton, const StateMap& bijection);
/// By sorted position: A to Z for up to 26 states, and otherwise <1>, <2>, ….
[[nodiscard]] Automaton rename_canonically(const Automaton& automaton);
/// The accessible states as q0, q1, …, breadth-first in the order of the transitions.
[[nodiscard]] Automaton number_breadth_first(const Automaton& automaton);

/// The same states, initial states, final states and transitions.
[[nodiscard]] bool equal(const Automaton& left, const Automaton& right);
[[nodiscard]] bool is_isomorphism(const Automaton& left, const Automaton& right,
                                  const StateMap& map);
/// By backtracking.
[[nodiscard]] std::optional<StateMap> find_isomorphism(const Automaton& left,
                                                       const Automaton& right);
[[nodiscard]] bool isomorphic(const Automaton& left, const Automaton& right);

}  // namespace nerode::reference
