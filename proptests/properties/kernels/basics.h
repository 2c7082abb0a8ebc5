// The results that an exhaustive run compares. They are values, so that the reference can work them
// out once for all the automata that differ only in the numbering of their states.
#pragma once

#include <map>
#include <optional>
#include <span>

#include "properties/kernels/support.h"

namespace nerode::testing {

/// The name of the property that makes the same comparison on one case.
inline constexpr std::string_view kBasicsProperty = "exhaustive/basics";

struct Basics {
  Dfa subsets;
  Dfa minimal;
  StateSet reachable;
  StateSet live;
  std::optional<std::size_t> shortest_length;

  /// For the automaton whose state q has become image[q].
  [[nodiscard]] Basics renumbered(std::span<const State> image) const;
};

/// Remembers the minimal DFA of each subset DFA, since many automata share one.
class BasicsOracle {
 public:
  [[nodiscard]] Basics of(const Automaton& automaton);

 private:
  struct Language {
    Dfa minimal;
    std::optional<std::size_t> shortest_length;
  };

  /// By the final states and the table of the subset DFA.
  std::map<std::pair<StateSet, std::vector<State>>, Language> known_;
};

void expect_basics(const Automaton& automaton, const Basics& expected, const Context& context);

}  // namespace nerode::testing
