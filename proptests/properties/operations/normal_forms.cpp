// From any FA to the minimum-state FA, step by step.
#include "nerode/families/generate.h"
#include "nerode/ops/complete.h"
#include "nerode/ops/convert.h"
#include "nerode/ops/determinize.h"
#include "nerode/ops/epsilon.h"
#include "nerode/ops/kinds.h"
#include "nerode/ops/paths.h"
#include "nerode/ops/reachability.h"
#include "nerode/ops/subsets.h"
#include "properties/operations/support.h"
#include "reference/epsilon.h"
#include "reference/isomorphism.h"
#include "reference/kinds.h"
#include "reference/minimize.h"
#include "reference/paths.h"
#include "reference/subsets.h"

namespace nerode::testing {
namespace {

// The engine writes a subset as <p,q>, which Forlan can read, and the reference as {p,q}.
ref::Automaton with_angle_brackets(const ref::Automaton& dfa) {
  ref::StateMap names;
  for (const ref::State& state : dfa.states) {
    names[state] = '<' + state.substr(1, state.size() - 2) + '>';
  }
  return ref::rename_states(dfa, names);
}

}  // namespace

NERODE_PROPERTY(remove_epsilon, agrees_with_reference, {.automata = {kEfa.wide().up_to(65)}}) {
  expect_same(to_reference(remove_epsilon(input.automata[0], input.context)),
              ref::remove_epsilon(reference_automaton(input)));
}

NERODE_PROPERTY(remove_epsilon, agrees_where_most_moves_are_empty,
                {.automata = {kEfa.up_to(12)}, .numbers = {kAnyNumber}}) {
  const ref::Automaton original = reference_automaton(input);
  ref::Automaton erased{original.states, original.alphabet, original.initial, original.final};
  Dice dice(input.numbers[0]);
  for (const auto& [source, label, target] : original.transitions) {
    erased.add(source, dice.percent(60) ? ref::Word() : label, target);
  }
  expect_same(to_reference(remove_epsilon(to_engine(erased), input.context)),
              ref::remove_epsilon(erased));
}

NERODE_PROPERTY(theorem, epsilon_free_fa_is_equivalent, {.automata = {kFa}}) {
  const ref::Automaton result = to_reference(remove_epsilon(input.automata[0], input.context));
  NERODE_EXPECT(ref::is_epsilon_free(result));
  expect_equivalent(result, reference_automaton(input));
}

NERODE_PROPERTY(subsets, agree_with_reference,
                {.automata = {kEfa.up_to(5)}, .numbers = {1, 1, 1}}) {
  const SubsetOptions options{.all_subsets = input.numbers[0] == 1,
                              .complete = input.numbers[1] == 1,
                              .names = input.numbers[2] == 1};
  const ref::Automaton original = reference_automaton(input);
  ref::Automaton expected =
      options.all_subsets ? ref::all_subsets(original) : ref::determinize(original);
  if (options.complete) {
    // The trap is the empty subset.
    expected = ref::complete(expected);
    ref::StateMap names;
    for (const ref::State& state : expected.states) names[state] = state[0] == '{' ? state : "{}";
    expected = ref::map_states(expected, names);
    if (!options.all_subsets) expect_same(expected, ref::determinize_complete(original));
  }
  const auto result = to_reference(subset_automaton(input.automata[0], options, input.context));
  (options.names ? expect_same : expect_isomorphic)(result, with_angle_brackets(expected));
}

NERODE_PROPERTY(theorem, every_fa_has_an_equivalent_dfa, {.automata = {kFa}}) {
  const ref::Automaton dfa = to_reference(determinize(input.automata[0], input.context));
  NERODE_EXPECT(ref::is_dfa(dfa));
  expect_equivalent(dfa, reference_automaton(input));
}

// The state that a word leads to in the DFA is the set that it leads to in the NFA.
NERODE_PROPERTY(theorem, subset_dfa_tracks_the_nfa, {.automata = {kEfa}, .words = 3}) {
  const Automaton& efa = input.automata[0];
  const Automaton dfa = subset_automaton(efa, {.complete = true, .names = true}, input.context);
  for (std::size_t index = 0; index < input.words.size(); ++index) {
    const ref::Automaton naive = to_reference(efa);
    const ref::States set = ref::process_string(naive, naive.initial, reference_word(input, index));
    const StateSet after =
        states_after(dfa, dfa.initial_states(), input.words[index], input.context);
    NERODE_EXPECT(to_reference(after, dfa) ==
                  ref::States{ref::tuple_name({set.begin(), set.end()})});
  }
}

NERODE_PROPERTY(bound, subset_dfa_has_at_most_two_to_the_n_states, {.automata = {kEfa}}) {
  const Automaton& efa = input.automata[0];
  const std::size_t subsets = std::size_t{1} << efa.num_states();
  NERODE_EXPECT(subset_automaton(efa, {.complete = true}, input.context).num_states() <= subsets);
  NERODE_EXPECT(subset_automaton(efa, {.all_subsets = true}, input.context).num_states() ==
                subsets - (efa.initial_states().any() ? 1 : 0));
}

NERODE_PROPERTY(bound, nth_last_symbol_needs_two_to_the_n_states, {.numbers = {3}}) {
  const std::size_t n = 1 + input.numbers[0];
  const Automaton nfa = generate("blowup", "n=" + std::to_string(n), input.context);
  NERODE_EXPECT(nfa.num_states() == n + 1);
  NERODE_EXPECT(minimum_state(nfa, input.context).num_states() == std::size_t{1} << n);
  NERODE_EXPECT(ref::table_filling(to_reference(nfa)).states.size() == std::size_t{1} << n);
  const ref::Symbol one = nfa.alphabet().name(1);
  for (const ref::Word& word : ref::words_up_to(to_reference(nfa).alphabet, n + 1)) {
    NERODE_EXPECT(engine_accepts(nfa, word, input.context) ==
                  (word.size() >= n && word[word.size() - n] == one));
  }
}

NERODE_PROPERTY(complete, agrees_with_reference, {.automata = {kEfa.up_to(12)}}) {
  const ref::Automaton original = reference_automaton(input);
  const ref::Automaton result = to_reference(complete(input.automata[0], input.context));
  expect_isomorphic(result, ref::complete(original));
  NERODE_EXPECT(ref::set_difference(original.states, result.states).empty());
}

NERODE_PROPERTY(complete, agrees_on_dfas,
                {.automata = {kDfa.up_to(12)}, .numbers = {kLastStorage}}) {
  const Dfa dfa = stored_dfa(input.automata[0], input.numbers[0]);
  expect_isomorphic(to_reference(complete(dfa, input.context)), ref::complete(to_reference(dfa)));
}

NERODE_PROPERTY(complete, keeps_the_language_of_string_labels, {.automata = {kFa}}) {
  expect_equivalent(to_reference(complete(input.automata[0], input.context)),
                    reference_automaton(input));
}

NERODE_PROPERTY(wsfa, agrees_with_reference, {.automata = {kEfa}}) {
  expect_isomorphic(to_reference(well_specified(input.automata[0], input.context)),
                    ref::wsfa(reference_automaton(input)));
}

NERODE_PROPERTY(theorem, every_fa_has_an_equivalent_wsfa, {.automata = {kFa}}) {
  const ref::Automaton result = to_reference(well_specified(input.automata[0], input.context));
  NERODE_EXPECT(ref::is_wsfa(result));
  expect_equivalent(result, reference_automaton(input));
}

NERODE_PROPERTY(theorem, inaccessible_and_nonterminating_states_can_go, {.automata = {kFa}}) {
  for (const Keep keep : {Keep::reachable, Keep::live}) {
    expect_equivalent(to_reference(trim(input.automata[0], keep, input.context)),
                      reference_automaton(input));
  }
}

NERODE_PROPERTY(minimum_state, agrees_with_all_three_minimisers,
                {.automata = {kDfa.up_to(12)}, .numbers = {kLastStorage}}) {
  const Dfa dfa = stored_dfa(input.automata[0], input.numbers[0]);
  const ref::Automaton result = to_reference(minimum_state(dfa, input.context));
  for (const auto minimiser : {ref::table_filling, ref::pair_marking, ref::block_division}) {
    expect_same(result, ref::number_breadth_first(minimiser(to_reference(dfa), nullptr)));
  }
}

NERODE_PROPERTY(theorem, every_wsfa_has_an_equivalent_minimum_state_fa, {.automata = {kEfa}}) {
  const ref::Automaton wsfa = ref::wsfa(reference_automaton(input));
  const Dfa result = minimum_state(to_engine(wsfa), input.context);
  NERODE_EXPECT(ref::is_minimum_state(to_reference(result)));
  expect_equivalent(to_reference(result), wsfa);
  NERODE_EXPECT(result == minimum_state(input.automata[0], input.context));
}

NERODE_PROPERTY(kinds, agree_with_reference, {.automata = {kFa.up_to(4), kDfa, kCompleteDfa}}) {
  std::vector<Automaton> automata = input.automata;
  automata.push_back(to_engine(ref::wsfa(reference_automaton(input, 1))));
  for (const Automaton& automaton : automata) {
    const ref::Automaton naive = to_reference(automaton);
    const bool expected[] = {true,
                             ref::is_efa(naive),
                             ref::is_epsilon_free(naive),
                             ref::is_dfa(naive),
                             ref::is_complete_dfa(naive),
                             ref::is_wsfa(naive),
                             ref::is_minimum_state(naive)};
    const nerode::Kind most_special = kind_of(automaton, input.context);
    for (const KindInfo& info : kinds()) {
      const bool is_of_kind = expected[static_cast<std::size_t>(info.kind)];
      NERODE_EXPECT((info.kind <= most_special) == is_of_kind);
      NERODE_EXPECT(why_not(automaton, info.kind, input.context).has_value() == !is_of_kind);
    }
  }
}

}  // namespace nerode::testing
