// What one call takes and gives, in the engine's types.
#pragma once

#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

#include "nerode/core/automaton.h"
#include "nerode/core/context.h"
#include "nerode/core/dfa.h"

namespace nerode::catalogue {

struct Operands {
  /// A workload's size, from which the rest is made.
  std::size_t size = 0;
  /// The threads and the instruction set.
  Context context;
  std::vector<Automaton> automata;
  Word word;
  /// An expression, or the first automaton as symbolic .mata text.
  std::string text;
  /// States that the input was built around, such as the path of `word`.
  std::vector<State> planted;
  /// The known value of the operation's figure; see catalogue.h.
  std::optional<std::size_t> expected;
  /// Whether the plain subset construction, and so the checker, is known not to finish.
  bool explodes = false;
  /// Where the reference shows its working, and whether it keeps a DFA's dead state.
  std::ostream* steps = nullptr;
  bool complete = false;
};

/// An operation fills the members that it has.
struct Result {
  /// Of `witness`, and of a peer's numbered labels. It starts as the first operand's.
  Alphabet alphabet;
  std::optional<Automaton> automaton;
  std::optional<bool> answer;
  std::optional<Word> witness;
  std::vector<std::uint32_t> numbers;
  std::string text;
  /// A library may keep unreachable states in a minimal DFA, or two states for one subset.
  bool from_library = false;
  /// Whether a minimal DFA may have a state that accepts nothing.
  bool may_keep_dead_state = false;
  /// The work of one call, where it is not measured in states.
  std::size_t bytes = 0;
  std::size_t items = 0;
  /// What the engine returned, where `automaton` was made from it.
  std::optional<Dfa> table;
};

/// The rules of `image` and `preimage`, over the symbols 0 and 1. It maps no two words to one.
template <class Homomorphism>
Homomorphism benchmark_homomorphism() {
  return {{"0", {std::string("0"), std::string("1")}}, {"1", {std::string("1"), std::string("0")}}};
}

}  // namespace nerode::catalogue
