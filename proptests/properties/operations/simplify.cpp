// Forlan's simplification.
#include "nerode/ops/simplify.h"

#include "nerode/core/builder.h"
#include "nerode/ops/kinds.h"
#include "properties/operations/support.h"
#include "reference/language.h"
#include "reference/reachability.h"
#include "reference/simplify.h"

namespace nerode::testing {
namespace {

ref::Transition reference_transition(const Automaton& automaton, Transition transition) {
  return {automaton.names()[transition.source],
          to_reference(automaton.spelling(transition.label), automaton.alphabet()),
          automaton.names()[transition.target]};
}

ref::Symbols forlan_alphabet(const Automaton& automaton, const Context& context) {
  const ref::Word used = to_reference(used_symbols(automaton, context), automaton.alphabet());
  return {used.begin(), used.end()};
}

// Adds shortcuts over two transitions. Which of them stay depends on the order of removal.
Automaton with_shortcuts(const Automaton& automaton, std::uint32_t seed) {
  Dice dice(seed);
  const ref::Automaton original = to_reference(automaton);
  ref::Automaton result = original;
  for (const ref::Transition& first : original.transitions) {
    if (first.label.empty() && dice.percent(50)) result.add(first.target, {}, first.source);
    for (const ref::Transition& second : ref::transitions_from(original, first.target)) {
      if (!dice.percent(15)) continue;
      result.add(first.source, ref::concatenation(first.label, second.label), second.target);
    }
  }
  return to_engine(result);
}

}  // namespace

NERODE_PROPERTY(simplify, agrees_with_reference, {.automata = {kFa.up_to(20)}}) {
  const ref::Automaton original = reference_automaton(input);
  // Of several initial states, the empty language may keep any.
  const bool may_differ = original.initial.size() != 1 && ref::is_empty(original);
  (may_differ ? expect_isomorphic : expect_same)(
      to_reference(simplify(input.automata[0], input.context)), ref::simplify(original));
}

NERODE_PROPERTY(simplify, makes_the_choices_of_rem_redun,
                {.automata = {kFa}, .numbers = {kAnyNumber}}) {
  for (const Automaton& automaton :
       {input.automata[0], with_shortcuts(input.automata[0], input.numbers[0])}) {
    expect_same(to_reference(remove_redundant(automaton, input.context)),
                ref::remove_redundant(to_reference(automaton)));
  }
}

NERODE_PROPERTY(simplify, finds_the_redundant_transitions,
                {.automata = {kFa}, .numbers = {kAnyNumber}}) {
  const Automaton automaton = with_shortcuts(input.automata[0], input.numbers[0]);
  ref::Transitions found;
  for (const Transition transition : redundant_transitions(automaton, input.context)) {
    NERODE_EXPECT(found.insert(reference_transition(automaton, transition)).second);
  }
  NERODE_EXPECT(found == ref::redundant_transitions(to_reference(automaton)));
}

// Searches round a ring are long enough for the engine to mark moves that connect it.
NERODE_PROPERTY(simplify, agrees_on_epsilon_rings,
                {.automata = {kEfa.up_to(12)}, .numbers = {kAnyNumber}}) {
  const Automaton& chords = input.automata[0];
  const std::size_t states = chords.num_states();
  AutomatonBuilder builder(chords.alphabet(), states);
  for (State state = 0; state < states; ++state) {
    const auto next = static_cast<State>((state + 1) % states);
    builder.add_move(state, kEpsilon, next);
    if (input.numbers[0] % (states + 1) != state) builder.add_move(next, kEpsilon, state);
    for (const Move move : chords.moves(state)) builder.add_move(state, move.label, move.target);
  }
  const Automaton ring = shuffled(std::move(builder).build(), input.numbers[0]);
  expect_same(to_reference(remove_redundant(ring, input.context)),
              ref::remove_redundant(to_reference(ring)));
  ref::Transitions found;
  for (const Transition transition : redundant_transitions(ring, input.context)) {
    found.insert(reference_transition(ring, transition));
  }
  NERODE_EXPECT(found == ref::redundant_transitions(to_reference(ring)));
}

NERODE_PROPERTY(simplify, finds_the_implicit_transitions, {.automata = {kFa.up_to(5)}}) {
  const Automaton& automaton = input.automata[0];
  const ref::Automaton naive = to_reference(automaton);
  std::set<Label> labels{kEpsilon};
  for (const Move move : automaton.moves().all()) labels.insert(move.label);
  for (State source = 0; source < automaton.num_states(); ++source) {
    for (State target = 0; target < automaton.num_states(); ++target) {
      for (const Label label : labels) {
        const Transition transition{source, label, target};
        NERODE_EXPECT(is_implicit(automaton, transition, input.context) ==
                      ref::is_implicit(naive, reference_transition(automaton, transition)));
      }
    }
  }
}

NERODE_PROPERTY(simplify, simplified_names_the_fault, {.automata = {kFa}}) {
  const ref::Automaton original = reference_automaton(input);
  for (const Automaton& automaton : {input.automata[0], to_engine(ref::trim(original))}) {
    const ref::Automaton naive = to_reference(automaton);
    const auto violation = why_not_simplified(automaton, input.context);
    NERODE_EXPECT(is_simplified(automaton, input.context) == ref::is_simplified(naive));
    NERODE_EXPECT(violation.has_value() == !ref::is_simplified(naive));
    if (!violation) continue;
    if (violation->transition) {
      NERODE_EXPECT(ref::redundant_transitions(naive).contains(
          reference_transition(automaton, *violation->transition)));
    } else {
      const ref::State state = automaton.names()[violation->state.value()];
      NERODE_EXPECT(!ref::useful_states(naive).contains(state));
    }
  }
}

// Forlan's Proposition 3.7.1.
NERODE_PROPERTY(theorem, simplified_uses_the_alphabet_of_its_language, {.automata = {kFa}}) {
  const ref::Automaton original = reference_automaton(input);
  for (const Automaton& automaton : {input.automata[0], to_engine(ref::simplify(original))}) {
    if (!is_simplified(automaton, input.context)) continue;
    NERODE_EXPECT(forlan_alphabet(automaton, input.context) == ref::language_alphabet(original));
  }
}

// Forlan's Proposition 3.7.3.
NERODE_PROPERTY(theorem, simplify_gives_a_simplified_equivalent, {.automata = {kFa}}) {
  const ref::Automaton original = reference_automaton(input);
  const Automaton result = simplify(input.automata[0], input.context);
  NERODE_EXPECT(ref::is_simplified(to_reference(result)));
  expect_equivalent(to_reference(result), original);
  const ref::Symbols used = forlan_alphabet(result, input.context);
  NERODE_EXPECT(used == ref::language_alphabet(original));
  NERODE_EXPECT(ref::set_difference(used, ref::used_symbols(original)).empty());
}

}  // namespace nerode::testing
