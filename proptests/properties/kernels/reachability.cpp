#include "nerode/ops/reachability.h"

#include "properties/kernels/support.h"
#include "reference/epsilon.h"
#include "reference/language.h"
#include "reference/paths.h"
#include "reference/reachability.h"

namespace nerode::testing {
namespace {

constexpr Shape kSearchedFa = kFa.wide().up_to(200);

StateSet random_states(const Automaton& automaton, std::uint32_t seed) {
  Dice dice(seed);
  const std::size_t chance = dice.one_of({5, 30, 70, 95});
  StateSet states(automaton.num_states());
  for (State state = 0; state < states.size(); ++state) states[state] = dice.percent(chance);
  return states;
}

}  // namespace

NERODE_PROPERTY(reachability, sets_are_the_fixed_points, {.automata = {kSearchedFa}}) {
  const Automaton& automaton = input.automata[0];
  const auto naive = reference::to_reference(automaton);
  const StateSet reachable = reference::to_engine(reference::reachable_states(naive), automaton);
  const StateSet live = reference::to_engine(reference::live_states(naive), automaton);
  NERODE_EXPECT(reachable_states(automaton, input.context) == reachable);
  NERODE_EXPECT(live_states(automaton, input.context) == live);
  NERODE_EXPECT(useful_states(automaton, input.context) == (reachable & live));
  NERODE_EXPECT(is_empty(automaton, input.context) != reachable.intersects(live));
}

NERODE_PROPERTY(reachability, dfa_sets_are_the_fixed_points,
                {.automata = {kDfa.wide().up_to(200)}, .numbers = {kLastStorage}}) {
  const Automaton& automaton = input.automata[0];
  const auto naive = reference::to_reference(automaton);
  const Dfa dfa = stored_dfa(automaton, input.numbers[0]);
  NERODE_EXPECT(reachable_states(dfa, input.context) ==
                reference::to_engine(reference::reachable_states(naive), automaton));
  NERODE_EXPECT(live_states(dfa, input.context) ==
                reference::to_engine(reference::live_states(naive), automaton));
}

NERODE_PROPERTY(reachability, epsilon_closure_agrees,
                {.automata = {kSearchedFa}, .numbers = {1000}}) {
  const Automaton& automaton = input.automata[0];
  const StateSet states = random_states(automaton, input.numbers[0]);
  const auto expected = reference::epsilon_closure(reference::to_reference(automaton),
                                                   reference::to_reference(states, automaton));
  NERODE_EXPECT(epsilon_closure(automaton, states, input.context) ==
                reference::to_engine(expected, automaton));
}

NERODE_PROPERTY(reachability, shortest_word_is_accepted_and_shortest,
                {.automata = {kFa.wide().up_to(65)}}) {
  const Automaton& automaton = input.automata[0];
  const auto naive = reference::to_reference(automaton);
  const auto expected = reference::shortest_word(naive);
  const auto word = shortest_word(automaton, input.context);
  NERODE_EXPECT(word.has_value() == expected.has_value());
  NERODE_EXPECT(word == shortest_word(automaton, {.threads = 1}));
  if (!word || !expected) return;
  NERODE_EXPECT(word->size() == expected->size());
  NERODE_EXPECT(reference::accepts(naive, reference::to_reference(*word, automaton.alphabet())));
}

NERODE_PROPERTY(trim, restriction_keeps_order_and_names,
                {.automata = {kFa.wide()}, .numbers = {1000}}) {
  const Automaton& automaton = input.automata[0];
  const StateSet kept = random_states(automaton, input.numbers[0]);
  const Automaton result = restrict_states(automaton, kept, input.context);
  expect_same(reference::to_reference(result),
              reference::restrict_states(reference::to_reference(automaton),
                                         reference::to_reference(kept, automaton)));
  State next = 0;
  for_each_state(kept, [&](State state) {
    NERODE_EXPECT(result.names()[next++] == automaton.names()[state]);
  });
}

NERODE_PROPERTY(trim, agrees_with_reference, {.automata = {kSearchedFa}}) {
  // Names in the order of the ids, so that both sides mean the same least initial state.
  const Automaton automaton = reference::to_engine(reference::to_reference(input.automata[0]));
  const auto naive = reference::to_reference(automaton);
  const auto expect_kept = [&](const Automaton& result, const reference::Automaton& expected) {
    // A state that stands in for none has no name to keep.
    if (result.num_states() == 1 && naive.initial.empty()) {
      expect_same(reference::to_reference(anonymous(result)),
                  reference::to_reference(anonymous(reference::to_engine(expected))));
    } else {
      expect_same(reference::to_reference(result), expected);
    }
  };
  expect_kept(trim(automaton, input.context), reference::trim(naive));
  expect_kept(trim(automaton, Keep::reachable, input.context),
              reference::remove_inaccessible(naive));
  expect_kept(trim(automaton, Keep::live, input.context), reference::remove_nonterminating(naive));
}

}  // namespace nerode::testing
