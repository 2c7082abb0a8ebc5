#include "reference/epsilon.h"

#include <cstddef>
#include <ostream>

namespace nerode::reference {
namespace {

State efa_old_state(const State& state) { return tuple_name({"1", state}); }

// The state that has read the first `length` symbols of the transition's label.
State efa_state_within(const Transition& transition, std::size_t length) {
  const auto& [source, label, target] = transition;
  const auto cut = label.begin() + static_cast<std::ptrdiff_t>(length);
  return tuple_name(
      {"2", tuple_name({source, show({label.begin(), cut}), show({cut, label.end()}), target})});
}

}  // namespace

std::optional<Transition> first_long_transition(const Automaton& automaton) {
  for (const Transition& transition : automaton.transitions) {
    if (transition.label.size() > 1) return transition;
  }
  return std::nullopt;
}

Automaton to_efa(const Automaton& automaton) {
  Automaton efa{.alphabet = automaton.alphabet};
  for (const State& state : automaton.states) efa.states.insert(efa_old_state(state));
  for (const State& state : automaton.initial) efa.initial.insert(efa_old_state(state));
  for (const State& state : automaton.final) efa.final.insert(efa_old_state(state));
  for (const Transition& transition : automaton.transitions) {
    State source = efa_old_state(transition.source);
    for (std::size_t read = 1; read < transition.label.size(); ++read) {
      // The document's names are distinct only where all symbols are Forlan's.
      const State within = fresh_name(efa_state_within(transition, read), efa.states);
      efa.add(source, {transition.label[read - 1]}, within);
      source = within;
    }
    const Word last = transition.label.empty() ? Word() : Word{transition.label.back()};
    efa.add(source, last, efa_old_state(transition.target));
  }
  return efa;
}

Automaton as_efa(const Automaton& automaton) {
  return first_long_transition(automaton) ? to_efa(automaton) : automaton;
}

States epsilon_closure(const Automaton& automaton, const States& states, std::ostream* steps) {
  States closure = states;
  if (steps != nullptr) *steps << "Q0 = " << subset_name(closure) << '\n';
  for (std::size_t round = 1;; ++round) {
    const States before = closure;
    closure = set_union(before, targets(automaton, before, {}));
    if (steps != nullptr) *steps << 'Q' << round << " = " << subset_name(closure) << '\n';
    if (closure == before) return closure;
  }
}

Automaton remove_epsilon(const Automaton& automaton, std::ostream* steps) {
  const Automaton efa = as_efa(automaton);
  Automaton result{.states = efa.states, .alphabet = efa.alphabet, .initial = efa.initial};
  for (const State& state : efa.states) {
    const States closure = epsilon_closure(efa, {state});
    for (const State& member : closure) {
      for (const Transition& transition : transitions_from(efa, member)) {
        if (!transition.label.empty()) result.add(state, transition.label, transition.target);
      }
    }
    if (intersects(closure, efa.final)) result.final.insert(state);
    if (steps == nullptr) continue;
    *steps << "ε-closure(" << state << ") = " << subset_name(closure) << '\n';
    for (const Transition& added : transitions_from(result, state)) *steps << "  " << added << '\n';
  }
  if (steps != nullptr) *steps << "F' = " << subset_name(result.final) << '\n';
  return result;
}

}  // namespace nerode::reference
