// Images and preimages under homomorphisms. The image takes linear time, apart from sorting each
// row. The preimage runs each symbol's word from each state. Both throw InputError for a symbolic
// alphabet, whose symbols stand for sets of letters.
#pragma once

#include <functional>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "nerode/core/automaton.h"
#include "nerode/core/context.h"
#include "nerode/core/nfa.h"

namespace nerode {

/// For a symbol's name, the names of the symbols of its word. Any other symbol maps to itself.
using Homomorphism = std::map<std::string, std::vector<std::string>, std::less<>>;

/// Reads rules such as `a=01` and `b=`, whose right sides are words as split_new_word reads them.
/// Throws InputError for a rule without a symbol and `=`, and for two different rules for a symbol.
[[nodiscard]] Homomorphism parse_homomorphism(std::span<const std::string> rules,
                                              const Alphabet& alphabet);

/// The same states and names, with each label replaced by its image. The alphabet is the symbols in
/// the images of the old one. Where each image is one symbol, this is a projection.
[[nodiscard]] Automaton image(const Automaton& automaton, const Homomorphism& homomorphism,
                              const Context& context = {});

/// The words whose image is accepted, on the states of remove_epsilon(automaton). The alphabet is
/// the old one and the symbols that have a rule.
[[nodiscard]] Nfa preimage(const Automaton& automaton, const Homomorphism& homomorphism,
                           const Context& context = {});

}  // namespace nerode
