// The subset algorithms, completion and the well-specified FA. A subset is named `{p,q}`.
#pragma once

#include "reference/automaton.h"

namespace nerode::reference {

/// Subset algorithm II: the start subset and the accessible non-empty subsets of
/// as_efa(automaton). Each is ε-closed, which changes nothing on the ε-free FAs that the algorithm
/// is stated for.
[[nodiscard]] Automaton determinize(const Automaton& automaton, std::ostream* steps = nullptr);

/// The same with a total transition function: the empty subset is a state if it is accessible.
[[nodiscard]] Automaton determinize_complete(const Automaton& automaton,
                                             std::ostream* steps = nullptr);

/// Subset algorithm I: the start subset and all non-empty subsets of as_efa(automaton), with the
/// start subset and each target ε-closed.
[[nodiscard]] Automaton all_subsets(const Automaton& automaton, std::ostream* steps = nullptr);

/// Sends each missing move of an EFA to a new trap state. Adds nothing if no move is missing.
/// An automaton with no initial state starts in the trap.
[[nodiscard]] Automaton complete(const Automaton& automaton);

/// The well-specified FA: ε-removal, algorithm II, removal of nonterminating states, completion.
/// For the empty language, the start state is itself the trap.
[[nodiscard]] Automaton wsfa(const Automaton& automaton);

}  // namespace nerode::reference
