// From string labels to labels of at most one symbol, and from those to no ε-moves.
#pragma once

#include <optional>

#include "reference/automaton.h"

namespace nerode::reference {

/// The least transition whose label is longer than one symbol. Forlan's projection from FAs to
/// EFAs fails on it, and is the identity where there is none.
[[nodiscard]] std::optional<Transition> first_long_transition(const Automaton& automaton);

/// Forlan's faToEFA: q becomes <1,q>, and <2,<p,x,y,r>> lies between x and y on p, xy -> r.
[[nodiscard]] Automaton to_efa(const Automaton& automaton);
/// The automaton itself if it is an EFA, and otherwise to_efa(automaton).
[[nodiscard]] Automaton as_efa(const Automaton& automaton);

[[nodiscard]] States epsilon_closure(const Automaton& automaton, const States& states,
                                     std::ostream* steps = nullptr);

/// The ε-free FA on the states of as_efa(automaton).
[[nodiscard]] Automaton remove_epsilon(const Automaton& automaton, std::ostream* steps = nullptr);

}  // namespace nerode::reference
