#include "nerode/ops/reverse.h"

#include "ops/support/labels.h"
#include "ops/support/rows.h"

namespace nerode {

Automaton reverse(const Automaton& automaton, const Context& context) {
  Job job(context, "reverse");
  const std::size_t labels = support::label_count(automaton);
  Automaton reversed({automaton.alphabet(), support::reversed_moves(automaton.moves(), labels, job),
                      automaton.final_states(), automaton.initial_states(), automaton.names(),
                      automaton.strings()});
  if (automaton.strings().empty()) return reversed;
  std::vector<Word> spellings(labels);
  for (Label label = 0; label < labels; ++label) {
    spellings[label] = automaton.spelling(label);
    std::reverse(spellings[label].begin(), spellings[label].end());
  }
  return support::respell(reversed, automaton.alphabet(), spellings, job);
}

}  // namespace nerode
