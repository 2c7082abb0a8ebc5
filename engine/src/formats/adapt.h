// Equivalent automata and distinct names, for formats that lack something. States that exist keep
// their ids and their names.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/job.h"
#include "nerode/core/automaton.h"

namespace nerode::io {

/// Each move reads at most one symbol.
[[nodiscard]] Automaton without_strings(const Automaton& automaton, Job& job);
/// Unless there is exactly one initial state, adds one with ε-moves to those there are.
[[nodiscard]] Automaton with_one_initial_state(const Automaton& automaton, Job& job);

/// Names for `count` states. The new ones get the usual prefix and the least numbers that are free.
[[nodiscard]] Names with_fresh_names(const Names& names, std::size_t old_count, std::size_t count);
/// The first `count` names as strings.
[[nodiscard]] std::vector<std::string> listed_names(const Names& names, std::size_t count);

/// Called with a name and 0, 1, 2, … until it gives a spelling that is still free. For a name that
/// the format can take, the first is the name itself.
using Speller = std::function<std::string(std::string_view name, std::size_t attempt)>;
/// Distinct spellings of distinct names. Names that the format can take always keep theirs.
[[nodiscard]] std::vector<std::string> distinct_spellings(std::span<const std::string> names,
                                                          const Speller& spell);

}  // namespace nerode::io
