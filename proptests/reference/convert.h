// Between the reference's automaton and the engine's. This is the only place where they meet.
#pragma once

#include "nerode/core/automaton.h"
#include "nerode/core/dfa.h"
#include "reference/automaton.h"

namespace nerode::reference {

/// States without names become q0, q1, …, which keeps their order.
[[nodiscard]] Automaton to_reference(const nerode::Automaton& automaton);
[[nodiscard]] Automaton to_reference(const nerode::Dfa& dfa);
[[nodiscard]] States to_reference(const StateSet& states, const nerode::Automaton& automaton);
[[nodiscard]] Word to_reference(const nerode::Word& word, const Alphabet& alphabet);

/// States keep their names, and are numbered in the order of those.
[[nodiscard]] nerode::Automaton to_engine(const Automaton& automaton);
/// Both throw std::bad_optional_access for a name that does not exist.
[[nodiscard]] StateSet to_engine(const States& states, const nerode::Automaton& automaton);
[[nodiscard]] nerode::Word to_engine(const Word& word, const Alphabet& alphabet);

}  // namespace nerode::reference
