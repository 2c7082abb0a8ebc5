#include "reference/bisimulation.h"

namespace nerode::reference {

Partition bisimulation_classes(const Automaton& automaton) {
  std::map<State, States> related;
  const States others = set_difference(automaton.states, automaton.final);
  for (const State& p : automaton.states) {
    related[p] = automaton.final.contains(p) ? automaton.final : others;
  }
  const auto matches_each_move = [&](const State& p, const State& q) {
    for (const Transition& move : transitions_from(automaton, p)) {
      if (!intersects(targets(automaton, q, move.label), related[move.target])) return false;
    }
    return true;
  };
  for (bool changed = true; changed;) {
    changed = false;
    for (const State& p : automaton.states) {
      for (const State& q : States(related[p])) {
        if (matches_each_move(p, q)) continue;
        related[p].erase(q);
        related[q].erase(p);
        changed = true;
      }
    }
  }
  Partition blocks;
  for (const State& p : automaton.states) {
    if (*related[p].begin() == p) blocks.push_back(related[p]);
  }
  return blocks;
}

Automaton reduce_by_bisimulation(const Automaton& automaton) {
  return quotient(automaton, bisimulation_classes(automaton));
}

}  // namespace nerode::reference
