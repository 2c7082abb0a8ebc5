// The pumping lemma's split of an accepted word, at the first state that repeats on a shortest
// accepting path. It costs one find_accepting_path.
#pragma once

#include <cstddef>
#include <optional>
#include <span>

#include "nerode/core/automaton.h"
#include "nerode/core/context.h"

namespace nerode {

/// The word is prefix · loop · suffix, the loop is not empty, and prefix · loop^i · suffix is
/// accepted for every i.
struct Pumping {
  Word prefix;
  Word loop;
  Word suffix;
};

/// A split whose loop lies in word[begin, end). Gives nothing if the word is not accepted or no
/// state repeats there. One does if that part has as many symbols as to_efa(automaton) has states.
/// Throws InputError unless begin <= end <= word.size().
[[nodiscard]] std::optional<Pumping> pump(const Automaton& automaton, std::span<const Symbol> word,
                                          std::size_t begin, std::size_t end,
                                          const Context& context = {});
/// The same, within the whole word.
[[nodiscard]] std::optional<Pumping> pump(const Automaton& automaton, std::span<const Symbol> word,
                                          const Context& context = {});

}  // namespace nerode
