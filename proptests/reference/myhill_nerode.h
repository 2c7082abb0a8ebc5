// Myhill–Nerode relations: from a DFA, from a language, and back to a DFA.
#pragma once

#include <functional>

#include "reference/automaton.h"

namespace nerode::reference {

/// An equivalence on words, which must be right congruent and of finite index.
using WordRelation = std::function<bool(const Word&, const Word&)>;

/// ≡_A: the two words lead to the same state of a DFA.
[[nodiscard]] WordRelation machine_relation(const Automaton& dfa);
/// ≡_R: the same suffixes complete both to accepted words.
[[nodiscard]] WordRelation language_relation(const Automaton& automaton);

/// The least word of each class, in order.
[[nodiscard]] std::vector<Word> class_representatives(const WordRelation& relation,
                                                      const Symbols& alphabet);
/// Those of ≡_R.
[[nodiscard]] std::vector<Word> nerode_classes(const Automaton& automaton);

/// A_≡, for a relation that refines the language of `language`. The class of x is named `[x]`.
[[nodiscard]] Automaton relation_to_dfa(const WordRelation& relation, const Automaton& language);

}  // namespace nerode::reference
