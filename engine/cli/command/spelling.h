// Symbols and states as users type them and as answers show them.
//
// Forlan writes the name `97` as `<97>`, so either spelling finds the other.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "nerode/core/automaton.h"
#include "nerode/ops/homomorphism.h"
#include "nerode/ops/rename.h"

namespace nerode::cli {

/// The names of the symbols of a WORD, as `alphabet` has them. Others stay as typed.
[[nodiscard]] std::vector<std::string> typed_symbols(std::string_view text,
                                                     const Alphabet& alphabet);
/// The same as ids, with kNoSymbol for a symbol outside `alphabet`.
[[nodiscard]] Word typed_word(std::string_view text, const Alphabet& alphabet);

/// The symbols of a WORD that may bring new ones, as that of --alphabet does.
[[nodiscard]] std::vector<std::string> typed_new_symbols(std::string_view text,
                                                         const Alphabet& alphabet);

/// Joined with spaces, these are a WORD: a name that has a space in it is in double quotes.
[[nodiscard]] std::vector<std::string> shown_symbols(std::span<const Symbol> word,
                                                     const Alphabet& alphabet);
[[nodiscard]] std::string shown_word(std::span<const Symbol> word, const Alphabet& alphabet);

/// Rules such as `a=01`.
[[nodiscard]] Homomorphism typed_rules(std::span<const std::string> texts,
                                       const Alphabet& alphabet);

/// The same automaton with its states' names as Forlan spells them.
[[nodiscard]] Automaton with_forlan_names(const Automaton& automaton);

/// Throws InputError if there is no such state.
[[nodiscard]] State typed_state(std::string_view name, const Automaton& automaton);
/// Names separated by spaces or commas. A name with those in it is in `<…>` or in double quotes.
[[nodiscard]] StateSet typed_states(std::string_view text, const Automaton& automaton);

/// The pairs in `A=B, C=D` or, as Forlan writes them, in `(A, B), (C, D)`.
[[nodiscard]] Renaming typed_renaming(std::span<const std::string> texts);
/// A state's name as those two read it back.
[[nodiscard]] std::string shown_in_list(const std::string& name);

}  // namespace nerode::cli
