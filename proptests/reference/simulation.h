// Simulation as a greatest fixed point over all pairs of states, and the smaller automata that it
// gives. Labels are single symbols, unless a function says otherwise.
#pragma once

#include "reference/automaton.h"

namespace nerode::reference {

/// For each state, the states that simulate it.
using Simulation = std::map<State, States, NameOrder>;

[[nodiscard]] Simulation forward_simulation(const Automaton& nfa);
[[nodiscard]] Simulation backward_simulation(const Automaton& nfa);

/// The members that no other simulates strictly. Of those that simulate each other, the least
/// state of the automaton stands for all.
[[nodiscard]] States maximal_states(const States& states, const Simulation& simulation);

/// Takes any automaton. Removes ε-moves, and keeps only maximal initial states and maximal targets,
/// forward and backward in turn until neither changes anything.
[[nodiscard]] Automaton reduce_by_simulation(const Automaton& automaton);

/// The subset algorithm with maximal_states applied to each subset.
[[nodiscard]] Automaton pruned_subsets(const Automaton& nfa);

}  // namespace nerode::reference
