// The three minimisers: table filling with deferred marking, pair marking to a fixed point, and
// block division. Each finds the classes of equivalent states, and the quotient merges them.
#pragma once

#include <vector>

#include "reference/automaton.h"

namespace nerode::reference {

/// Disjoint non-empty blocks, in the order of their least states.
using Partition = std::vector<States>;

/// Drops empty blocks and puts the others in order.
[[nodiscard]] Partition in_order(Partition blocks);
/// The block that holds `state`.
[[nodiscard]] const States& block_of(const Partition& blocks, const State& state);
/// `{p}, {q,r}`.
[[nodiscard]] std::string show_blocks(const Partition& blocks);

/// One state for each block, named as its subset. It is initial or final if a member is.
[[nodiscard]] Automaton quotient(const Automaton& automaton, const Partition& blocks);

/// The classes of equivalent states of a complete DFA, inaccessible states included.
[[nodiscard]] Partition table_filling_classes(const Automaton& dfa, std::ostream* steps = nullptr);
[[nodiscard]] Partition pair_marking_classes(const Automaton& dfa, std::ostream* steps = nullptr);
[[nodiscard]] Partition block_division_classes(const Automaton& dfa, std::ostream* steps = nullptr);

/// A complete DFA without inaccessible states. A DFA keeps its names; anything else is
/// determinised.
[[nodiscard]] Automaton accessible_complete_dfa(const Automaton& automaton);

/// The minimum-state FA, which is complete: the quotient of accessible_complete_dfa(automaton).
[[nodiscard]] Automaton table_filling(const Automaton& automaton, std::ostream* steps = nullptr);
[[nodiscard]] Automaton pair_marking(const Automaton& automaton, std::ostream* steps = nullptr);
[[nodiscard]] Automaton block_division(const Automaton& automaton, std::ostream* steps = nullptr);

/// The trim minimal DFA, by table filling, with states q0, q1, … breadth-first in symbol order.
[[nodiscard]] Automaton minimize(const Automaton& automaton, std::ostream* steps = nullptr);

}  // namespace nerode::reference
