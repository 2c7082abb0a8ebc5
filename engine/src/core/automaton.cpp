#include "nerode/core/automaton.h"

#include <algorithm>

#include "nerode/core/errors.h"
#include "nerode/core/nfa.h"

namespace nerode {

Automaton::Automaton(Parts parts) : parts_(std::move(parts)) {
  if (parts_.initial.size() != num_states() || parts_.final.size() != num_states()) {
    throw InputError("the sets of initial and final states need one bit for each state");
  }
}

bool Automaton::has_string_labels() const {
  if (strings().empty()) return false;
  const auto all = moves().all();
  return std::any_of(all.begin(), all.end(), [this](Move move) {
    return move.label >= alphabet().size() && move.label != kEpsilon;
  });
}

Word Automaton::spelling(Label label) const {
  if (label == kEpsilon) return {};
  if (label < alphabet().size()) return {label};
  return strings()[label - alphabet().size()];
}

Nfa::Nfa(Automaton automaton) : Automaton(std::move(automaton)) {
  if (has_epsilon_moves()) throw InputError("not an NFA: it has an ε-move");
  if (has_string_labels()) throw InputError("not an NFA: a move reads several symbols");
}

}  // namespace nerode
