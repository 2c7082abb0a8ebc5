// Checks of large results from any program, by plain single-threaded algorithms on flat arrays.
//
// A result is judged by what its operation promises, whatever its states are called. Symbols are
// matched by name. The checker reads the engine's core types, and calls no operation or kernel.
//
// Comparing two DFAs takes near-linear time. So does comparing two NFAs that are bisimilar, as a
// result and the textbook construction usually are. Otherwise the subset construction runs, until
// the first difference. Minimality takes O(k·m log n) for n states, m moves and k moves a state.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "nerode/core/automaton.h"
#include "nerode/core/dfa.h"

namespace nerode::checker {

/// A word, as the names of its symbols.
using Spelling = std::vector<std::string>;

struct Verdict {
  /// What is wrong, naming the state or the word at fault. Empty if nothing is.
  std::string reason;
  /// The result's state at fault, if the fault is of a state.
  std::optional<std::string> state;
  /// The word at fault, if the fault is of the language.
  std::optional<Spelling> word;

  [[nodiscard]] bool passed() const { return reason.empty(); }
  explicit operator bool() const { return passed(); }
};

/// Lets either type be an argument. It refers to the automaton, and exactly one pointer is set.
struct Operand {
  Operand(const Automaton& general) : automaton(&general) {}
  Operand(const Dfa& deterministic) : dfa(&deterministic) {}

  const Automaton* automaton = nullptr;
  const Dfa* dfa = nullptr;
};

/// The same language.
[[nodiscard]] Verdict check_language(Operand input, Operand result);

/// The same language, at most one initial state, and at most one move for each state and symbol.
[[nodiscard]] Verdict check_determinize(Operand input, Operand result);

enum class DeadState {
  /// The result may have one state that accepts nothing.
  optional,
  /// It has none, unless that is its only state.
  absent,
  /// It has a move for each state and each symbol of the input.
  complete,
};

/// As check_determinize, and every state is reachable and no two accept the same words. The input
/// may be any automaton.
[[nodiscard]] Verdict check_minimize(Operand input, Operand result,
                                     DeadState dead_state = DeadState::optional);

/// The same language, useful states only, and no more of them than the input has. For the empty
/// language, at most one state and no move.
[[nodiscard]] Verdict check_trim(Operand input, Operand result);

/// The same language, and no ε-move.
[[nodiscard]] Verdict check_remove_epsilon(Operand input, Operand result);

// These judge by the language alone. A complement is over the input's alphabet.
[[nodiscard]] Verdict check_complement(Operand input, Operand result);
[[nodiscard]] Verdict check_star(Operand input, Operand result);
[[nodiscard]] Verdict check_reverse(Operand input, Operand result);
[[nodiscard]] Verdict check_union(Operand left, Operand right, Operand result);
[[nodiscard]] Verdict check_intersect(Operand left, Operand right, Operand result);
[[nodiscard]] Verdict check_difference(Operand left, Operand right, Operand result);
[[nodiscard]] Verdict check_concat(Operand left, Operand right, Operand result);

/// A word that exactly one of them accepts, or nothing if their languages are equal.
[[nodiscard]] std::optional<Spelling> equivalence_counterexample(Operand left, Operand right);
/// A word that `left` accepts and `right` does not, or nothing.
[[nodiscard]] std::optional<Spelling> subset_counterexample(Operand left, Operand right);
/// For checking another program's witness.
[[nodiscard]] bool accepts(Operand automaton, const Spelling& word);

[[nodiscard]] StateSet reachable_states(Operand automaton);
[[nodiscard]] StateSet live_states(Operand automaton);

}  // namespace nerode::checker
