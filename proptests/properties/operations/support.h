// What the properties of the operations share.
#pragma once

#include <cstdint>

#include "nerode/core/dfa.h"
#include "properties/framework/property.h"
#include "properties/kernels/support.h"
#include "reference/convert.h"

namespace nerode::testing {

namespace ref = reference;
using ref::to_engine;
using ref::to_reference;

/// The greatest value of a number that seeds Dice or picks a state.
inline constexpr std::uint32_t kAnyNumber = 0xFFFF;

/// The case's automaton and word at `index`, for the reference.
[[nodiscard]] ref::Automaton reference_automaton(const Case& input, std::size_t index = 0);
[[nodiscard]] ref::Word reference_word(const Case& input, std::size_t index = 0);

/// Fails, and shows both, unless they have one alphabet and differ only in the names of states.
void expect_isomorphic(const ref::Automaton& actual, const ref::Automaton& expected);
/// Fails, and shows a word, unless they have one alphabet and one language.
void expect_equivalent(const ref::Automaton& actual, const ref::Automaton& expected);

/// The canonical DFA, by the engine's subset construction and refinement.
[[nodiscard]] Dfa canonical(const Automaton& automaton, const Context& context);
/// Whether the engine finds one language in both, over their common alphabet.
[[nodiscard]] bool same_language(const Automaton& left, const Automaton& right,
                                 const Context& context);

/// A random bijection from the states to <0>, <1>, ….
[[nodiscard]] ref::StateMap random_renaming(const ref::Automaton& automaton, std::uint32_t seed);
/// An isomorphic automaton with other names and another order of states.
[[nodiscard]] Automaton shuffled(const Automaton& automaton, std::uint32_t seed);
[[nodiscard]] StateSet random_states(const Automaton& automaton, Dice& dice);

/// The words on which theorems are tried one by one: up to three symbols, of at most three kinds.
[[nodiscard]] ref::Words short_words(const ref::Symbols& alphabet);
/// The engine's answer, for a word that may have symbols outside the alphabet.
[[nodiscard]] bool engine_accepts(const Automaton& automaton, const ref::Word& word,
                                  const Context& context);

}  // namespace nerode::testing
