// Homomorphisms: of words, expressions and automata, forward and backward.
#pragma once

#include <cstddef>

#include "reference/automaton.h"
#include "reference/regex.h"

namespace nerode::reference {

/// A symbol with no entry maps to itself.
using Homomorphism = std::map<Symbol, Word, NameOrder>;

[[nodiscard]] Word image(const Word& word, const Homomorphism& h);
/// Substitutes h(a) for each symbol a.
[[nodiscard]] Regex image(const Regex& regex, const Homomorphism& h);
/// Substitutes in each label. Where each h(a) is one symbol, this is the projection.
[[nodiscard]] Automaton image(const Automaton& automaton, const Homomorphism& h);

/// δ'(q, a) = δ(q, h(a)) on remove_epsilon(automaton), over its symbols and those of `h`.
[[nodiscard]] Automaton preimage(const Automaton& automaton, const Homomorphism& h);

/// The words within `distance` substitutions of an accepted word. Over pairs of symbols, it is the
/// preimage under one projection, cut down to few unequal pairs, and then the other projection.
[[nodiscard]] Automaton hamming(const Automaton& automaton, std::size_t distance);

}  // namespace nerode::reference
