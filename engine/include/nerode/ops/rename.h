// Renaming of states. Ids and moves stay as they are. Time O(n log n) for n states.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "nerode/core/automaton.h"
#include "nerode/core/context.h"

namespace nerode {

/// Pairs of state names: (from, to).
using Renaming = std::vector<std::pair<std::string, std::string>>;

/// Forlan's renameStates. Throws InputError, naming the state at fault, unless `renaming` is a
/// bijection from the names of all states.
[[nodiscard]] Automaton rename_states(const Automaton& automaton, const Renaming& renaming,
                                      const Context& context = {});

/// Forlan's renameStatesCanonically: in the order of their names, the states become A to Z if there
/// are at most 26, and otherwise `<1>`, `<2>`, ….
[[nodiscard]] Automaton rename_canonically(const Automaton& automaton, const Context& context = {});

/// All states in the order of their names, as symbol_less has it.
[[nodiscard]] std::vector<State> states_by_name(const Automaton& automaton,
                                                const Context& context = {});

}  // namespace nerode
