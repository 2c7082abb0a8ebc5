#include "nerode/ops/minimize.h"

#include "nerode/core/builder.h"
#include "nerode/ops/determinize.h"
#include "properties/kernels/support.h"
#include "reference/minimize.h"
#include "reference/subsets.h"

namespace nerode::testing {
namespace {

void expect_table_filling(const Case& input) {
  const Automaton& automaton = input.automata[0];
  const Dfa dfa = stored_dfa(automaton, input.numbers[0]);
  expect_same(reference::to_reference(minimize(dfa, input.context)),
              reference::minimize(reference::to_reference(automaton)));
}

}  // namespace

NERODE_PROPERTY(minimize, agrees_on_partial_dfas,
                {.automata = {kDfa.wide().up_to(kTableFillingStates)}, .numbers = {kLastStorage}}) {
  expect_table_filling(input);
}

NERODE_PROPERTY(minimize, agrees_on_complete_dfas,
                {.automata = {kCompleteDfa.wide().up_to(65)}, .numbers = {kLastStorage}}) {
  expect_table_filling(input);
}

NERODE_PROPERTY(minimize, agrees_after_determinize, {.automata = {kEfa.up_to(8)}}) {
  const Automaton& automaton = input.automata[0];
  expect_same(
      reference::to_reference(minimize(determinize(automaton, input.context), input.context)),
      reference::minimize(reference::to_reference(automaton)));
}

NERODE_PROPERTY(minimize, finds_the_classes_of_all_states,
                {.automata = {kDfa.wide().up_to(65)}, .numbers = {kLastStorage}}) {
  const Automaton automaton = anonymous(input.automata[0]);
  const auto classes =
      reference::table_filling_classes(reference::complete(reference::to_reference(automaton)));
  const auto least = equivalent_states(stored_dfa(automaton, input.numbers[0]), input.context);
  NERODE_EXPECT(least.size() == automaton.num_states());
  for (State state = 0; state < least.size(); ++state) {
    reference::States block = reference::block_of(classes, automaton.names()[state]);
    // The trap state that completion adds has no id.
    block.erase("false");
    NERODE_EXPECT(automaton.names()[least[state]] == *block.begin());
  }
}

NERODE_PROPERTY(minimize, ignores_context_and_storage,
                {.automata = {kDfa.wide()}, .numbers = {kLastStorage}}) {
  const Dfa dfa = stored_dfa(input.automata[0], input.numbers[0]);
  const Dfa plain = stored_dfa(input.automata[0], 0);
  const Dfa minimal = minimize(dfa, input.context);
  NERODE_EXPECT(minimal == minimize(plain, {.threads = 1}));
  NERODE_EXPECT(minimize(minimal, input.context) == minimal);
  NERODE_EXPECT(equivalent_states(dfa, input.context) == equivalent_states(plain, {.threads = 1}));
}

// One letter, a path and perhaps a cycle. The final states repeat a pattern from some state on, so
// that cycles shrink and swallow their paths, also by more than one block of bits.
NERODE_PROPERTY(minimize, agrees_on_lassos, {.numbers = {90, 5, 7, 255, 90, 3}}) {
  const State path = input.numbers[0];
  const State period = input.numbers[1] + 1;
  const State states = path + period * (input.numbers[2] + 1);
  const bool has_cycle = input.numbers[5] != 3;
  AutomatonBuilder builder(Alphabet::numbered(1), states);
  builder.add_initial(0);
  for (State state = 0; state < states; ++state) {
    const bool breaks_pattern = input.numbers[5] == 2 && state == input.numbers[4];
    if (((input.numbers[3] >> state % period & 1) != 0) != breaks_pattern) builder.add_final(state);
    if (state + 1 < states || has_cycle)
      builder.add_move(state, 0, state + 1 < states ? state + 1 : path);
  }
  const Automaton automaton = std::move(builder).build();
  expect_same(reference::to_reference(minimize(stored_dfa(automaton, 1), input.context)),
              reference::minimize(reference::to_reference(automaton)));
}

// Letter 0 counts modulo the states, and letter 1 adds a number or is missing. Few states are
// final, so steps are slow, and several are equivalent if the count is a multiple of their
// distance.
NERODE_PROPERTY(minimize, agrees_on_counters, {.numbers = {19, 2, 5, kLastStorage}}) {
  const State distance = input.numbers[0] + 5;
  const State states = distance * (input.numbers[1] + 1);
  AutomatonBuilder builder(Alphabet::numbered(2), states);
  builder.add_initial(0);
  for (State state = 0; state < states; ++state) {
    if ((state + 1) % distance == 0) builder.add_final(state);
    builder.add_move(state, 0, (state + 1) % states);
    if (input.numbers[2] != 5) builder.add_move(state, 1, (state + input.numbers[2]) % states);
  }
  const Automaton automaton = std::move(builder).build();
  expect_same(
      reference::to_reference(minimize(stored_dfa(automaton, input.numbers[3]), input.context)),
      reference::minimize(reference::to_reference(automaton)));
}

// "The n-th last symbol is 1" has n + 1 states, and no DFA for it has fewer than 2^n.
NERODE_PROPERTY(minimize, blowup_has_two_to_the_n_states, {.numbers = {8}}) {
  const State last = input.numbers[0] + 1;
  AutomatonBuilder builder(Alphabet::numbered(2), last + 1);
  builder.add_initial(0);
  builder.add_final(last);
  builder.add_move(0, 1, 1);
  for (const Symbol symbol : {0U, 1U}) {
    builder.add_move(0, symbol, 0);
    for (State state = 1; state < last; ++state) builder.add_move(state, symbol, state + 1);
  }
  const Dfa dfa = determinize(std::move(builder).build(), input.context);
  NERODE_EXPECT(dfa.num_states() == std::size_t{1} << last);
  NERODE_EXPECT(minimize(dfa, input.context) == dfa);
}

}  // namespace nerode::testing
