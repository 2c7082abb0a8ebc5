// Words and the labelled paths that read them, in automata with any labels.
#pragma once

#include <cstddef>
#include <optional>

#include "reference/automaton.h"

namespace nerode::reference {

/// Forlan's processStr, Δ(from, word): where the paths from `from` with this label end.
[[nodiscard]] States process_string(const Automaton& automaton, const States& from,
                                    const Word& word);
[[nodiscard]] bool accepts(const Automaton& automaton, const Word& word);

/// All words over `alphabet` of at most this length.
[[nodiscard]] Words words_up_to(const Symbols& alphabet, std::size_t length);
/// Those that the automaton accepts.
[[nodiscard]] Words accepted_words(const Automaton& automaton, std::size_t length);

struct Path {
  State start;
  std::vector<Transition> steps;

  [[nodiscard]] const State& end() const { return steps.empty() ? start : steps.back().target; }
  [[nodiscard]] Word label() const;
};

/// `A, 0 => A, 12 => B`.
std::ostream& operator<<(std::ostream& out, const Path& path);

/// Forlan's validLP: the steps are transitions of the automaton, and each starts where the one
/// before ends.
[[nodiscard]] bool is_valid_path(const Automaton& automaton, const Path& path);
/// Forlan's findLP: a path with the fewest steps that reads `word` from `from` to `to`.
[[nodiscard]] std::optional<Path> find_path(const Automaton& automaton, const States& from,
                                            const Word& word, const States& to);
[[nodiscard]] std::optional<Path> find_accepting_path(const Automaton& automaton, const Word& word);

}  // namespace nerode::reference
