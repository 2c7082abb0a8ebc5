// Conversions between the automaton types, and between alphabets. Each takes linear time.
#pragma once

#include <utility>

#include "nerode/core/automaton.h"
#include "nerode/core/context.h"
#include "nerode/core/dfa.h"

namespace nerode {

/// One initial state, one symbol on each move, and no two moves of a state on the same symbol.
[[nodiscard]] bool is_deterministic(const Automaton& automaton, const Context& context = {});

/// The same states and moves. Throws InputError unless is_deterministic(automaton).
[[nodiscard]] Dfa to_dfa(const Automaton& automaton, const Context& context = {});

/// The same states and moves, without names.
[[nodiscard]] Automaton to_automaton(const Dfa& dfa, const Context& context = {});

/// An equivalent automaton whose labels have at most one symbol. States keep their ids; if any are
/// added, all lose their names.
[[nodiscard]] Automaton split_strings(const Automaton& automaton, const Context& context = {});

/// The same automaton over `alphabet`, which holds its own or, if symbolic, refines it.
[[nodiscard]] Automaton with_alphabet(const Automaton& automaton, const Alphabet& alphabet,
                                      const Context& context = {});

/// Both over the union of their alphabets.
[[nodiscard]] std::pair<Automaton, Automaton> with_common_alphabet(const Automaton& left,
                                                                   const Automaton& right,
                                                                   const Context& context = {});

}  // namespace nerode
