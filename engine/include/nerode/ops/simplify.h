// Forlan's simplification: no useless states and no redundant transitions.
//
// Transitions are ordered by source name, label and target name, with ε as the least label. Each
// is tested by a search from both of its ends that stops when the two meet: O(m) for m moves at
// worst, and a few steps in a sparse automaton. Labels are decided in parallel.
#pragma once

#include <optional>
#include <vector>

#include "nerode/core/automaton.h"
#include "nerode/core/context.h"
#include "nerode/ops/violation.h"

namespace nerode {

/// Whether the label of `transition` leads from its source to its target, by that move or others.
[[nodiscard]] bool is_implicit(const Automaton& automaton, Transition transition,
                               const Context& context = {});

/// The transitions that are implicit in the automaton of all the others, in the order of their ids.
[[nodiscard]] std::vector<Transition> redundant_transitions(const Automaton& automaton,
                                                            const Context& context = {});

/// The same states, and the transitions that remRedun keeps: it drops each, greatest first, if it
/// is implicit in those that are left.
[[nodiscard]] Automaton remove_redundant(const Automaton& automaton, const Context& context = {});

/// remove_redundant on the useful states. The empty language keeps one initial state alone.
[[nodiscard]] Automaton simplify(const Automaton& automaton, const Context& context = {});

/// The least useless state, or else the least redundant transition, or nothing if `automaton` is
/// simplified. One state that is not final and has no moves is simplified.
[[nodiscard]] std::optional<Violation> why_not_simplified(const Automaton& automaton,
                                                          const Context& context = {});
[[nodiscard]] bool is_simplified(const Automaton& automaton, const Context& context = {});

}  // namespace nerode
