// Which automata a generator may give. Shrinking keeps to the same shape.
#pragma once

#include <cstddef>

namespace nerode::testing {

/// Each kind includes the ones after it.
enum class Kind {
  /// Labels are any strings.
  fa,
  /// Labels are symbols or ε.
  efa,
  /// Labels are symbols.
  nfa,
  /// One initial state, and at most one move for each state and symbol.
  dfa,
  /// Exactly one.
  complete_dfa,
};

struct Shape {
  Kind kind = Kind::efa;
  /// Most automata have at most 12 states whatever this allows. Larger ones gather around
  /// multiples of 64, and have at most about 100 more accessible subsets than states.
  std::size_t max_states = 6;
  /// Most automata have at most 3 symbols whatever this allows.
  std::size_t max_symbols = 3;
  /// Otherwise an automaton that is not a DFA has any number of initial states, even none.
  bool one_initial = false;

  [[nodiscard]] constexpr Shape up_to(std::size_t states) const {
    return {kind, states, max_symbols, one_initial};
  }
  /// Sometimes hundreds of states, or dozens of symbols.
  [[nodiscard]] constexpr Shape wide() const { return {kind, 600, 70, one_initial}; }
  [[nodiscard]] constexpr Shape with_one_initial() const {
    return {kind, max_states, max_symbols, true};
  }
};

inline constexpr Shape kFa{Kind::fa};
inline constexpr Shape kEfa{Kind::efa};
inline constexpr Shape kNfa{Kind::nfa};
inline constexpr Shape kDfa{Kind::dfa};
inline constexpr Shape kCompleteDfa{Kind::complete_dfa};

}  // namespace nerode::testing
