// The subset construction as textbooks show it: with every subset, with the empty one, and with
// states named after their subsets. All subsets take O(2^n·k) for n states and k symbols; the rest
// costs one determinize and the text of the names.
#pragma once

#include "nerode/core/automaton.h"
#include "nerode/core/context.h"

namespace nerode {

struct SubsetOptions {
  /// Every non-empty subset, accessible or not. Subset S is state (Σ 2^q for q in S) − 1. The start
  /// subset and each target are ε-closed.
  bool all_subsets = false;
  /// Keep the empty subset, as the last state, if a move leads there.
  bool complete = false;
  /// Name each state `<p,q>` after its members, in the order of their names; the empty subset is
  /// `<>`.
  bool names = false;
};

/// A deterministic automaton. With no option it has the states and moves of determinize.
[[nodiscard]] Automaton subset_automaton(const Automaton& automaton, const SubsetOptions& options,
                                         const Context& context = {});

}  // namespace nerode
