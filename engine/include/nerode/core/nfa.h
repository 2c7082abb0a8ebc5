// An automaton whose every move reads exactly one symbol.
#pragma once

#include "nerode/core/automaton.h"

namespace nerode {

/// It is an Automaton with a promise, and goes wherever one does.
class Nfa : public Automaton {
 public:
  Nfa() = default;
  /// Throws InputError if `automaton` has an ε-move or a string label. Copies no moves.
  explicit Nfa(Automaton automaton);
};

}  // namespace nerode
