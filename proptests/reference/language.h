// Questions about languages, by a breadth-first walk over the sets of states that words lead to.
// Every witness is the least of the shortest.
#pragma once

#include <optional>

#include "reference/automaton.h"

namespace nerode::reference {

[[nodiscard]] std::optional<Word> shortest_word(const Automaton& automaton);
/// A word over the automaton's alphabet that it does not accept.
[[nodiscard]] std::optional<Word> shortest_rejected_word(const Automaton& automaton);
/// A word that `left` accepts and `right` does not.
[[nodiscard]] std::optional<Word> subset_counterexample(const Automaton& left,
                                                        const Automaton& right);
/// A word that exactly one of them accepts.
[[nodiscard]] std::optional<Word> equivalence_counterexample(const Automaton& left,
                                                             const Automaton& right);
/// A word that leads to a final state from exactly one of `p` and `q`.
[[nodiscard]] std::optional<Word> distinguishing_word(const Automaton& automaton, const State& p,
                                                      const State& q);

/// alphabet(L(M)): the symbols that occur in some accepted word.
[[nodiscard]] Symbols language_alphabet(const Automaton& automaton);

[[nodiscard]] bool is_universal(const Automaton& automaton);
[[nodiscard]] bool is_subset(const Automaton& left, const Automaton& right);
[[nodiscard]] bool equivalent(const Automaton& left, const Automaton& right);

}  // namespace nerode::reference
