// The pumping lemma: the part of a run between two visits to one state can be repeated.
#pragma once

#include <cstddef>
#include <optional>

#include "reference/automaton.h"

namespace nerode::reference {

struct Pumping {
  Word prefix;
  Word loop;
  Word suffix;

  /// prefix · loop^times · suffix.
  [[nodiscard]] Word pumped(std::size_t times) const;

  friend bool operator==(const Pumping&, const Pumping&) = default;
};

/// Splits `word` at the first state that an accepting run repeats while it reads word[begin, end).
/// Gives nothing if the word is not accepted or no state repeats there.
[[nodiscard]] std::optional<Pumping> pump(const Automaton& automaton, const Word& word,
                                          std::size_t begin, std::size_t end);

}  // namespace nerode::reference
