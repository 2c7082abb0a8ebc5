#include "nerode/ops/convert.h"

#include "nerode/core/errors.h"
#include "properties/kernels/support.h"
#include "reference/kinds.h"
#include "reference/language.h"

namespace nerode::testing {

NERODE_PROPERTY(convert, recognises_dfas, {.automata = {kFa.wide().up_to(65)}}) {
  const Automaton& automaton = input.automata[0];
  const bool expected = reference::is_dfa(reference::to_reference(automaton));
  NERODE_EXPECT(is_deterministic(automaton, input.context) == expected);
  NERODE_EXPECT(throws<InputError>([&] { return to_dfa(automaton, input.context); }) != expected);
}

NERODE_PROPERTY(convert, dfa_round_trip, {.automata = {kDfa.wide()}, .numbers = {kLastStorage}}) {
  const Automaton& automaton = input.automata[0];
  const Dfa stored = stored_dfa(automaton, input.numbers[0]);
  NERODE_EXPECT(to_dfa(automaton, input.context) == stored);
  NERODE_EXPECT(stored.num_transitions() == automaton.num_transitions());
  const Automaton back = to_automaton(stored, input.context);
  NERODE_EXPECT(back.moves() == automaton.moves());
  NERODE_EXPECT(back.alphabet() == automaton.alphabet());
  NERODE_EXPECT(back.initial_states() == automaton.initial_states());
  NERODE_EXPECT(back.final_states() == automaton.final_states());
}

NERODE_PROPERTY(convert, dfa_equality_ignores_storage,
                {.automata = {kDfa.up_to(3), kDfa.up_to(3)},
                 .numbers = {kLastStorage, kLastStorage}}) {
  const bool expected = reference::to_reference(anonymous(input.automata[0])) ==
                        reference::to_reference(anonymous(input.automata[1]));
  NERODE_EXPECT((stored_dfa(input.automata[0], input.numbers[0]) ==
                 stored_dfa(input.automata[1], input.numbers[1])) == expected);
}

NERODE_PROPERTY(convert, split_strings_keeps_language_and_ids, {.automata = {kFa}}) {
  const Automaton& automaton = input.automata[0];
  const Automaton split = split_strings(automaton, input.context);
  NERODE_EXPECT(!split.has_string_labels());
  NERODE_EXPECT(
      reference::equivalent(reference::to_reference(split), reference::to_reference(automaton)));
  StateSet final = automaton.final_states();
  final.resize(split.num_states());
  NERODE_EXPECT(split.final_states() == final);
}

NERODE_PROPERTY(convert, common_alphabet_changes_no_move, {.automata = {kFa, kFa}}) {
  const auto left = reference::to_reference(input.automata[0]);
  const auto right = reference::to_reference(input.automata[1]);
  const auto both = with_common_alphabet(input.automata[0], input.automata[1], input.context);
  expect_same(reference::to_reference(both.first), reference::with_symbols(left, right.alphabet));
  expect_same(reference::to_reference(both.second), reference::with_symbols(right, left.alphabet));
}

}  // namespace nerode::testing
