// Words that tell two states apart.
//
// It is a test of equivalence from two starts: O(n·k·α(n)) for n states and k symbols where moves
// are deterministic, and otherwise exponential at worst. Hopcroft and Karp, "A linear algorithm for
// testing equivalence of finite automata", 1971.
#pragma once

#include <optional>

#include "nerode/core/automaton.h"
#include "nerode/core/context.h"
#include "nerode/core/dfa.h"

namespace nerode {

/// A shortest word that exactly one of the two states accepts, or nothing if they are equivalent.
/// Throws InputError for a state that does not exist.
[[nodiscard]] std::optional<Word> distinguish(const Automaton& automaton, State first, State second,
                                              const Context& context = {});
[[nodiscard]] std::optional<Word> distinguish(const Dfa& dfa, State first, State second,
                                              const Context& context = {});

}  // namespace nerode
