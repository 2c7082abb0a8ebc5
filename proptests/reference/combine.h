// The closure properties. A result is over the union of its operands' alphabets.
#pragma once

#include <cstddef>

#include "reference/automaton.h"

namespace nerode::reference {

/// The complete subset DFA, with final and other states exchanged.
[[nodiscard]] Automaton complement(const Automaton& automaton);
/// Both side by side, as <1,p> and <2,q>.
[[nodiscard]] Automaton unite(const Automaton& left, const Automaton& right);

/// The products have all pairs <p,q>, accessible or not, of the states of as_efa(left) and
/// as_efa(right). One side takes an ε-move alone.
[[nodiscard]] Automaton synchronous_product(const Automaton& left, const Automaton& right);
[[nodiscard]] Automaton synchronised_product(const Automaton& left, const Automaton& right);
[[nodiscard]] Automaton asynchronous_product(const Automaton& left, const Automaton& right);

/// The synchronous product.
[[nodiscard]] Automaton intersect(const Automaton& left, const Automaton& right);
/// The intersection with the complement of `right` over both alphabets.
[[nodiscard]] Automaton difference(const Automaton& left, const Automaton& right);

[[nodiscard]] Automaton concatenate(const Automaton& left, const Automaton& right);
[[nodiscard]] Automaton power(const Automaton& automaton, std::size_t exponent);
[[nodiscard]] Automaton star(const Automaton& automaton);
[[nodiscard]] Automaton reverse(const Automaton& automaton);

/// The documents' own decision procedures. Those of language.h give witnesses too.
[[nodiscard]] bool is_subset_by_complement(const Automaton& left, const Automaton& right);
[[nodiscard]] bool equivalent_by_minimal_dfas(const Automaton& left, const Automaton& right);

}  // namespace nerode::reference
