// Companions are states that lie in exactly the same subsets, so one of them can stand for all.
// Backward bisimilar states are such, and among them the initial states that no move enters.
//
// Cost: that of a bisimulation, O(m log n).
// Abdulla, Kaati and Högberg, "Bisimulation minimization of tree automata", 2006.
#pragma once

#include <optional>

#include "core/job.h"
#include "graph/symbol_classes.h"
#include "nerode/core/automaton.h"

namespace nerode {

/// An NFA with the same subset DFA, whose labels are those of `merged`. It has one state for each
/// group of reachable companions. Nothing if no group has two members.
[[nodiscard]] std::optional<Automaton> without_companions(const Automaton& nfa,
                                                          const ClassMoves& merged, Job& job);

/// An NFA of the same language, with one state for each group of bisimilar ones. Its labels are
/// those of `merged`. Nothing if no group has two members.
[[nodiscard]] std::optional<Automaton> without_bisimilar_states(const Automaton& nfa,
                                                                const ClassMoves& merged, Job& job);

}  // namespace nerode
