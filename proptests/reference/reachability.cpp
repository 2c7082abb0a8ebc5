#include "reference/reachability.h"

namespace nerode::reference {
namespace {

Automaton restrict_keeping_a_start(const Automaton& automaton, const States& kept) {
  Automaton result = restrict_states(automaton, kept);
  if (result.initial.empty() && !automaton.initial.empty()) {
    result.initial = {*automaton.initial.begin()};
  } else if (result.states.empty()) {
    result.initial = {"q0"};
  }
  result.states = set_union(result.states, result.initial);
  return result;
}

}  // namespace

States reachable_states(const Automaton& automaton) {
  States reachable = automaton.initial;
  for (States before; before != reachable;) {
    before = reachable;
    for (const Transition& transition : automaton.transitions) {
      if (reachable.contains(transition.source)) reachable.insert(transition.target);
    }
  }
  return reachable;
}

States live_states(const Automaton& automaton) {
  States live = automaton.final;
  for (States before; before != live;) {
    before = live;
    for (const Transition& transition : automaton.transitions) {
      if (live.contains(transition.target)) live.insert(transition.source);
    }
  }
  return live;
}

States dead_states(const Automaton& automaton) {
  return set_difference(automaton.states, live_states(automaton));
}

States useful_states(const Automaton& automaton) {
  return set_intersection(reachable_states(automaton), live_states(automaton));
}

bool is_empty(const Automaton& automaton) {
  return !intersects(reachable_states(automaton), automaton.final);
}

Automaton restrict_states(const Automaton& automaton, const States& kept) {
  Automaton result{.states = kept,
                   .alphabet = automaton.alphabet,
                   .initial = set_intersection(automaton.initial, kept),
                   .final = set_intersection(automaton.final, kept)};
  for (const Transition& transition : automaton.transitions) {
    if (kept.contains(transition.source) && kept.contains(transition.target)) {
      result.transitions.insert(transition);
    }
  }
  return result;
}

Automaton trim(const Automaton& automaton) {
  return restrict_keeping_a_start(automaton, useful_states(automaton));
}

Automaton remove_inaccessible(const Automaton& automaton) {
  return restrict_keeping_a_start(automaton, reachable_states(automaton));
}

Automaton remove_nonterminating(const Automaton& automaton) {
  return restrict_keeping_a_start(automaton, live_states(automaton));
}

}  // namespace nerode::reference
