// The kinds of finite automata, each by its definition. Each kind lies within the one before.
#pragma once

#include "reference/automaton.h"

namespace nerode::reference {

/// No label is longer than one symbol.
[[nodiscard]] bool is_efa(const Automaton& automaton);
/// Every label is one symbol.
[[nodiscard]] bool is_epsilon_free(const Automaton& automaton);
/// One initial state, and at most one transition for each state and symbol.
[[nodiscard]] bool is_dfa(const Automaton& automaton);
/// Exactly one transition for each state and symbol.
[[nodiscard]] bool is_complete_dfa(const Automaton& automaton);
/// No inaccessible state, and at most one nonterminating state.
[[nodiscard]] bool is_wsfa(const Automaton& automaton);
/// Any two states are distinguishable.
[[nodiscard]] bool is_minimum_state(const Automaton& automaton);

}  // namespace nerode::reference
