// The Myhill–Nerode classes of a language, which are the states of its minimum-state FA. They cost
// one minimisation; a class's word is spelled only when asked for.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "nerode/core/automaton.h"
#include "nerode/core/context.h"
#include "nerode/core/dfa.h"

namespace nerode {

class NerodeClasses {
 public:
  explicit NerodeClasses(const Automaton& automaton, const Context& context = {});

  /// The index of the relation. The words that no suffix completes are a class too.
  [[nodiscard]] std::size_t size() const { return dfa_.num_states(); }
  /// The minimum-state FA, whose states are the classes.
  [[nodiscard]] const Dfa& dfa() const { return dfa_; }
  /// The least of the class's shortest words. Classes are numbered in the order of these words.
  /// Throws InputError for a class that does not exist.
  [[nodiscard]] Word shortest_word(State index) const;
  /// Throws InputError for a symbol outside the alphabet.
  [[nodiscard]] State class_of(std::span<const Symbol> word) const;

 private:
  Dfa dfa_;
  /// For each class, the last symbol of its word and the class of the symbols before that.
  std::vector<Move> last_steps_;
};

}  // namespace nerode
