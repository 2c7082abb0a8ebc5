// Equality and isomorphism of automata. Labels compare by what they spell, and symbols that no move
// reads do not count.
//
// Equality and the check of a bijection take O(m log m) for m moves. The search refines colours by
// smaller halves and pairs states only where refinement stalls, so it takes O(m log² n) unless it
// must backtrack. Like graph isomorphism, it is exponential at worst.
// Berkholz, Bonsma and Grohe, "Tight lower and upper bounds for the complexity of canonical colour
// refinement", 2013.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "nerode/core/automaton.h"
#include "nerode/core/context.h"
#include "nerode/ops/rename.h"

namespace nerode {

/// Whether both have the same state names, initial states, final states and moves.
[[nodiscard]] bool equal(const Automaton& left, const Automaton& right,
                         const Context& context = {});

/// Whether sending each state q of `left` to image[q] turns `left` into `right`.
[[nodiscard]] bool is_isomorphism(const Automaton& left, const Automaton& right,
                                  std::span<const State> image, const Context& context = {});
/// The same by names. A relation that is no bijection between the states is no isomorphism.
[[nodiscard]] bool is_isomorphism(const Automaton& left, const Automaton& right,
                                  const Renaming& renaming, const Context& context = {});

/// For each state of `left` its image in `right`, or nothing if they are not isomorphic.
[[nodiscard]] std::optional<std::vector<State>> find_isomorphism(const Automaton& left,
                                                                 const Automaton& right,
                                                                 const Context& context = {});

}  // namespace nerode
