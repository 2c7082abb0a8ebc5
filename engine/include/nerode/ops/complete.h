// Automata that never get stuck. Completion takes O(n·k + m) for n states, k symbols and m moves,
// in parallel; for a Dfa, k counts symbol classes.
#pragma once

#include "nerode/core/automaton.h"
#include "nerode/core/context.h"
#include "nerode/core/dfa.h"

namespace nerode {

/// If some state has no move on some symbol, adds a last state, the trap, and leads all missing
/// moves there. Nothing is determinised. States keep their names, and the trap gets an unused one.
/// An automaton with no initial state starts in the trap.
[[nodiscard]] Automaton complete(const Automaton& automaton, const Context& context = {});
[[nodiscard]] Dfa complete(const Dfa& dfa, const Context& context = {});

/// The well-specified FA: remove_epsilon, determinize, trim and complete, in that order. It has no
/// inaccessible state and at most one dead state.
[[nodiscard]] Dfa well_specified(const Automaton& automaton, const Context& context = {});

/// The minimum-state FA: the least complete DFA, numbered breadth-first in symbol order, the trap
/// included. It costs one minimisation.
[[nodiscard]] Dfa minimum_state(const Automaton& automaton, const Context& context = {});
[[nodiscard]] Dfa minimum_state(const Dfa& dfa, const Context& context = {});

}  // namespace nerode
