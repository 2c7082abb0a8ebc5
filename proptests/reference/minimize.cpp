#include "reference/minimize.h"

#include <algorithm>
#include <stdexcept>

#include "reference/isomorphism.h"
#include "reference/kinds.h"
#include "reference/reachability.h"
#include "reference/subsets.h"

namespace nerode::reference {

Partition in_order(Partition blocks) {
  std::erase(blocks, States());
  std::sort(blocks.begin(), blocks.end(), [](const States& left, const States& right) {
    return NameOrder()(*left.begin(), *right.begin());
  });
  return blocks;
}

const States& block_of(const Partition& blocks, const State& state) {
  for (const States& block : blocks) {
    if (block.contains(state)) return block;
  }
  throw std::invalid_argument("no block holds state " + state);
}

std::string show_blocks(const Partition& blocks) {
  std::string text;
  for (const States& block : blocks) text.append(text.empty() ? "" : ", ") += subset_name(block);
  return text;
}

Automaton quotient(const Automaton& automaton, const Partition& blocks) {
  StateMap merged;
  for (const States& block : blocks) {
    for (const State& state : block) merged[state] = subset_name(block);
  }
  return map_states(automaton, merged);
}

Automaton accessible_complete_dfa(const Automaton& automaton) {
  return is_dfa(automaton) ? complete(remove_inaccessible(automaton))
                           : determinize_complete(automaton);
}

Automaton table_filling(const Automaton& automaton, std::ostream* steps) {
  const Automaton dfa = accessible_complete_dfa(automaton);
  return quotient(dfa, table_filling_classes(dfa, steps));
}

Automaton pair_marking(const Automaton& automaton, std::ostream* steps) {
  const Automaton dfa = accessible_complete_dfa(automaton);
  return quotient(dfa, pair_marking_classes(dfa, steps));
}

Automaton block_division(const Automaton& automaton, std::ostream* steps) {
  const Automaton dfa = accessible_complete_dfa(automaton);
  return quotient(dfa, block_division_classes(dfa, steps));
}

Automaton minimize(const Automaton& automaton, std::ostream* steps) {
  return number_breadth_first(trim(table_filling(automaton, steps)));
}

}  // namespace nerode::reference
