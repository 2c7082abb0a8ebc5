// Conversion to EFAs, renaming, equality and isomorphism.
#include <numeric>

#include "nerode/core/builder.h"
#include "nerode/core/errors.h"
#include "nerode/ops/efa.h"
#include "nerode/ops/isomorphism.h"
#include "nerode/ops/kinds.h"
#include "nerode/ops/rename.h"
#include "nerode/ops/simplify.h"
#include "properties/operations/support.h"
#include "reference/epsilon.h"
#include "reference/isomorphism.h"
#include "reference/kinds.h"

namespace nerode::testing {
namespace {

void expect_isomorphism_decided(const Automaton& left, const Automaton& right,
                                const Context& context) {
  const auto found = find_isomorphism(left, right, context);
  NERODE_EXPECT(found.has_value() == ref::isomorphic(to_reference(left), to_reference(right)));
  if (!found) return;
  ref::StateMap map;
  for (State state = 0; state < left.num_states(); ++state) {
    map[left.names()[state]] = right.names()[found->at(state)];
  }
  NERODE_EXPECT(ref::is_isomorphism(to_reference(left), to_reference(right), map));
  NERODE_EXPECT(is_isomorphism(left, right, *found, context));
}

// A union of permutations: all states look alike, so that a search has to guess and backtrack.
Automaton regular_graph(std::size_t states, std::size_t degree, Dice& dice) {
  AutomatonBuilder builder(Alphabet::numbered(1), states);
  std::vector<State> targets(states);
  std::iota(targets.begin(), targets.end(), 0);
  for (std::size_t round = 0; round < degree; ++round) {
    dice.shuffle(targets);
    for (State state = 0; state < states; ++state) builder.add_move(state, 0, targets[state]);
  }
  return std::move(builder).build();
}

}  // namespace

NERODE_PROPERTY(to_efa, agrees_with_reference, {.automata = {kFa.up_to(12)}}) {
  expect_same(to_reference(to_efa(input.automata[0], input.context)),
              ref::to_efa(reference_automaton(input)));
}

// Forlan's Theorem 3.9.2.
NERODE_PROPERTY(theorem, to_efa_keeps_language_and_alphabet, {.automata = {kFa}}) {
  const ref::Automaton efa = to_reference(to_efa(input.automata[0], input.context));
  NERODE_EXPECT(ref::is_efa(efa));
  expect_equivalent(efa, reference_automaton(input));
  NERODE_EXPECT(ref::used_symbols(efa) == ref::used_symbols(reference_automaton(input)));
}

// Forlan's Proposition 3.9.1.
NERODE_PROPERTY(theorem, efas_stay_efas, {.automata = {kEfa, kFa}, .numbers = {kAnyNumber}}) {
  const Automaton& efa = input.automata[0];
  const ref::StateMap map = random_renaming(to_reference(efa), input.numbers[0]);
  for (const Automaton& result :
       {rename_states(efa, {map.begin(), map.end()}, input.context),
        rename_canonically(efa, input.context), simplify(efa, input.context)}) {
    NERODE_EXPECT(ref::is_efa(to_reference(result)));
  }
  if (find_isomorphism(efa, input.automata[1], input.context)) {
    NERODE_EXPECT(ref::is_efa(reference_automaton(input, 1)));
  }
}

NERODE_PROPERTY(to_efa, projection_names_a_long_label, {.automata = {kFa}}) {
  const Automaton& automaton = input.automata[0];
  const auto violation = why_not(automaton, nerode::Kind::efa, input.context);
  NERODE_EXPECT(violation.has_value() == !ref::is_efa(to_reference(automaton)));
  if (!violation) return;
  const auto [source, label, target] = violation->transition.value();
  NERODE_EXPECT(automaton.spelling(label).size() > 1);
  NERODE_EXPECT(to_reference(automaton).transitions.contains(
      {automaton.names()[source], to_reference(automaton.spelling(label), automaton.alphabet()),
       automaton.names()[target]}));
}

NERODE_PROPERTY(rename, canonically_agrees_with_reference, {.automata = {kFa.wide().up_to(65)}}) {
  expect_same(to_reference(rename_canonically(input.automata[0], input.context)),
              ref::rename_canonically(reference_automaton(input)));
}

NERODE_PROPERTY(rename, uses_letters_for_up_to_26_states, {.numbers = {3}}) {
  const Automaton states = AutomatonBuilder(Alphabet(), 25 + input.numbers[0]).build();
  expect_same(to_reference(rename_canonically(states, input.context)),
              ref::rename_canonically(to_reference(states)));
}

NERODE_PROPERTY(rename, takes_exactly_the_bijections,
                {.automata = {kFa}, .numbers = {kAnyNumber, 3}}) {
  const ref::Automaton original = reference_automaton(input);
  ref::StateMap map = random_renaming(original, input.numbers[0]);
  if (input.numbers[1] == 1 && !map.empty()) map.erase(map.begin());
  if (input.numbers[1] == 2 && !map.empty()) map.begin()->second = map.rbegin()->second;
  if (input.numbers[1] == 3) map["<unknown>"] = "<other>";
  const auto renamed = [&] {
    return rename_states(input.automata[0], {map.begin(), map.end()}, input.context);
  };
  if (ref::is_renaming(original, map)) {
    expect_same(to_reference(renamed()), ref::rename_states(original, map));
  } else {
    NERODE_EXPECT(throws<InputError>(renamed));
  }
}

NERODE_PROPERTY(equal, agrees_with_reference,
                {.automata = {kFa, kFa}, .numbers = {kAnyNumber, 4}}) {
  const Automaton& left = input.automata[0];
  const ref::Automaton original = to_reference(left);
  NERODE_EXPECT(equal(left, input.automata[1], input.context) ==
                ref::equal(original, reference_automaton(input, 1)));

  // The same automaton in another order and over more symbols, with at most one change.
  ref::Automaton other = ref::with_symbols(original, {"<>", "0"});
  if (!other.states.empty()) {
    const ref::State state = left.names()[input.numbers[0] % left.num_states()];
    if (input.numbers[1] == 1) other.final.insert(state);
    if (input.numbers[1] == 2) other.initial.insert(state);
    if (input.numbers[1] == 3) other.add(state, {"0"}, state);
    if (input.numbers[1] == 4 && !other.transitions.empty()) {
      const ref::Transition last = *other.transitions.rbegin();
      other.transitions.erase(last);
      other.add(last.source, last.label, state);
    }
  }
  NERODE_EXPECT(equal(left, to_engine(other), input.context) == ref::equal(original, other));
}

NERODE_PROPERTY(isomorphism, agrees_with_reference, {.automata = {kFa.up_to(8), kFa.up_to(8)}}) {
  expect_isomorphism_decided(input.automata[0], input.automata[1], input.context);
}

NERODE_PROPERTY(isomorphism, finds_a_renaming,
                {.automata = {kFa.wide().up_to(129)}, .numbers = {kAnyNumber}}) {
  const Automaton other = shuffled(input.automata[0], input.numbers[0]);
  const auto found = find_isomorphism(input.automata[0], other, input.context);
  NERODE_EXPECT(found && is_isomorphism(input.automata[0], other, *found, input.context));
}

NERODE_PROPERTY(isomorphism, agrees_on_regular_graphs, {.numbers = {kAnyNumber, 9, 1}}) {
  Dice dice(input.numbers[0]);
  const std::size_t states = 3 + input.numbers[1];
  const Automaton left = regular_graph(states, 1 + input.numbers[2], dice);
  expect_isomorphism_decided(left, regular_graph(states, 1 + input.numbers[2], dice),
                             input.context);
  expect_isomorphism_decided(left, shuffled(left, input.numbers[0]), input.context);
}

NERODE_PROPERTY(isomorphism, check_agrees_with_reference,
                {.automata = {kFa.up_to(4)}, .numbers = {kAnyNumber, 2}}) {
  const ref::Automaton left = reference_automaton(input);
  const ref::Automaton right = ref::rename_states(left, random_renaming(left, input.numbers[0]));
  ref::StateMap map = random_renaming(left, input.numbers[0] + input.numbers[1] % 2);
  if (input.numbers[1] == 2 && !map.empty()) map.begin()->second = map.rbegin()->second;
  NERODE_EXPECT(is_isomorphism(input.automata[0], to_engine(right),
                               Renaming(map.begin(), map.end()),
                               input.context) == ref::is_isomorphism(left, right, map));
}

}  // namespace nerode::testing
