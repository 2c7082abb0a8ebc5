#include "nerode/ops/determinize.h"

#include <algorithm>
#include <functional>

#include "nerode/core/builder.h"
#include "nerode/detail/tuning.h"
#include "nerode/ops/convert.h"
#include "properties/kernels/support.h"
#include "reference/isomorphism.h"
#include "reference/subsets.h"

namespace nerode::testing {
namespace {

void expect_subset_algorithm(const Automaton& automaton, const Context& context) {
  expect_same(
      reference::to_reference(determinize(automaton, context)),
      reference::number_breadth_first(reference::determinize(reference::to_reference(automaton))));
}

void expect_subset_algorithm(const Case& input) {
  expect_subset_algorithm(input.automata[0], input.context);
}

// Its first initial state, and now and then another state, loops on every symbol.
Automaton as_search(const Automaton& patterns, std::uint32_t seed) {
  Dice dice(seed);
  AutomatonBuilder builder(patterns.alphabet(), patterns.num_states());
  for (State state = 0; state < patterns.num_states(); ++state) {
    if (patterns.initial_states()[state]) builder.add_initial(state);
    if (patterns.is_final(state)) builder.add_final(state);
    for (const Move move : patterns.moves(state)) builder.add_move(state, move.label, move.target);
    if (state != patterns.initial_states().find_first() && !dice.percent(10)) continue;
    for (Symbol symbol = 0; symbol < patterns.alphabet().size(); ++symbol) {
      builder.add_move(state, symbol, state);
    }
  }
  return std::move(builder).build();
}

// Each state has a companion with the same incoming moves. They share its other roles between them.
Automaton with_companions(const Automaton& automaton, std::uint32_t seed) {
  Dice dice(seed);
  AutomatonBuilder builder(automaton.alphabet(), 2 * automaton.num_states());
  const auto either = [&](State state) { return 2 * state + (dice.percent(50) ? 1 : 0); };
  for (State state = 0; state < automaton.num_states(); ++state) {
    if (automaton.is_final(state)) builder.add_final(either(state));
    for (const State twin : {2 * state, 2 * state + 1}) {
      if (automaton.initial_states()[state]) builder.add_initial(twin);
    }
    for (const auto [label, target] : automaton.moves(state)) {
      const State source = either(state);
      for (const State twin : {2 * target, 2 * target + 1}) builder.add_move(source, label, twin);
    }
  }
  return std::move(builder).build();
}

// Beside it lies a chain, so that a subset does not fit one word.
Automaton beside_a_chain(const Automaton& automaton) {
  constexpr State kChain = 34;
  AutomatonBuilder builder(automaton.alphabet(), kChain + automaton.num_states());
  builder.add_initial(0);
  for (State state = 1; state < kChain && !automaton.alphabet().empty(); ++state) {
    builder.add_move(state - 1, 0, state);
  }
  for (State state = 0; state < automaton.num_states(); ++state) {
    if (automaton.initial_states()[state]) builder.add_initial(kChain + state);
    if (automaton.is_final(state)) builder.add_final(kChain + state);
    for (const auto [label, target] : automaton.moves(state)) {
      builder.add_move(kChain + state, label, kChain + target);
    }
  }
  return std::move(builder).build();
}

// Each symbol becomes a range, whose last symbol now and then lacks a move or has one more.
Automaton over_ranges(const Automaton& automaton, std::uint32_t seed) {
  Dice dice(seed);
  const auto length = static_cast<Symbol>(2 + dice.below(20));
  const std::size_t states = automaton.num_states();
  AutomatonBuilder builder(Alphabet::numbered(length * automaton.alphabet().size()), states);
  for (State state = 0; state < states; ++state) {
    if (automaton.initial_states()[state]) builder.add_initial(state);
    if (automaton.is_final(state)) builder.add_final(state);
    for (const auto [label, target] : automaton.moves(state)) {
      if (label == kEpsilon) {
        builder.add_move(state, label, target);
        continue;
      }
      const Symbol last = label * length + length - 1;
      for (Symbol symbol = label * length; symbol < last; ++symbol)
        builder.add_move(state, symbol, target);
      if (!dice.percent(10)) builder.add_move(state, last, target);
      if (dice.percent(10)) builder.add_move(state, last, static_cast<State>(dice.below(states)));
    }
  }
  return std::move(builder).build();
}

}  // namespace

NERODE_PROPERTY(determinize, agrees_on_nfas, {.automata = {kNfa.wide().up_to(129)}}) {
  expect_subset_algorithm(input);
}

NERODE_PROPERTY(determinize, agrees_on_efas, {.automata = {kEfa.wide()}}) {
  expect_subset_algorithm(input);
}

NERODE_PROPERTY(determinize, agrees_on_string_labels, {.automata = {kFa.up_to(8)}}) {
  expect_subset_algorithm(input);
}

NERODE_PROPERTY(determinize, agrees_on_searches,
                {.automata = {kEfa.up_to(9)}, .numbers = {1'000'000}}) {
  expect_subset_algorithm(as_search(input.automata[0], input.numbers[0]), input.context);
}

NERODE_PROPERTY(determinize, agrees_on_long_bitsets, {.automata = {kEfa.up_to(9)}}) {
  expect_subset_algorithm(beside_a_chain(input.automata[0]), input.context);
}

NERODE_PROPERTY(determinize, agrees_without_bitsets, {.automata = {kNfa.up_to(9)}}) {
  Context context = input.context;
  detail::KernelTuning& tuning = detail::tune(context).kernels;
  tuning.narrow_blocks = 0;
  tuning.cells_per_patch = detail::KernelTuning().cells_per_patch;
  expect_subset_algorithm(beside_a_chain(input.automata[0]), context);
}

NERODE_PROPERTY(determinize, agrees_on_ranges_of_symbols,
                {.automata = {kEfa.up_to(6)}, .numbers = {1'000'000}}) {
  expect_subset_algorithm(over_ranges(input.automata[0], input.numbers[0]), input.context);
}

NERODE_PROPERTY(determinize, ignores_companions,
                {.automata = {kEfa.wide()}, .numbers = {1'000'000}}) {
  const Automaton& automaton = input.automata[0];
  NERODE_EXPECT(determinize(with_companions(automaton, input.numbers[0]), input.context) ==
                determinize_with_subsets(automaton, {.threads = 1}).dfa);
}

NERODE_PROPERTY(determinize, only_renumbers_dfas, {.automata = {kDfa.wide()}}) {
  const Automaton& automaton = input.automata[0];
  expect_same(reference::to_reference(determinize(automaton, input.context)),
              reference::number_breadth_first(reference::to_reference(automaton)));
}

NERODE_PROPERTY(determinize, reports_the_subsets, {.automata = {kFa.wide().up_to(129)}}) {
  const Automaton efa = split_strings(input.automata[0]);
  const SubsetDfa result = determinize_with_subsets(input.automata[0], input.context);
  NERODE_EXPECT(result.dfa == determinize(efa, {.threads = 1}));
  NERODE_EXPECT(result.subsets.size() == result.dfa.num_states());
  reference::StateMap names;
  for (const std::vector<State>& subset : result.subsets) {
    NERODE_EXPECT(std::adjacent_find(subset.begin(), subset.end(), std::greater_equal<>()) ==
                  subset.end());
    reference::States members;
    for (const State state : subset) members.insert(efa.names()[state]);
    names.emplace("q" + std::to_string(names.size()), reference::subset_name(members));
  }
  expect_same(reference::map_states(reference::to_reference(result.dfa), names),
              reference::determinize(reference::to_reference(efa)));
}

NERODE_PROPERTY(determinize, ignores_the_context, {.automata = {kEfa.wide()}}) {
  const Automaton& automaton = input.automata[0];
  NERODE_EXPECT(determinize(automaton, input.context) == determinize(automaton, {.threads = 1}));
}

}  // namespace nerode::testing
