#include "nerode/ops/inclusion.h"

#include "checker/checker.h"
#include "nerode/core/builder.h"
#include "nerode/detail/tuning.h"
#include "nerode/ops/boolean.h"
#include "nerode/ops/convert.h"
#include "nerode/ops/determinize.h"
#include "nerode/ops/minimize.h"
#include "nerode/ops/reverse.h"
#include "properties/framework/property.h"
#include "reference/convert.h"
#include "reference/language.h"
#include "reference/paths.h"

namespace nerode::testing {
namespace {

using reference::to_reference;

// Checks decide(Witness) against a shortest witness and a test of what makes a word a witness.
template <class Decide, class Refutes>
void expect_decision(const std::optional<reference::Word>& shortest, Decide decide,
                     Refutes refutes) {
  for (const Witness witness : {Witness::any, Witness::shortest}) {
    const Decision decision = decide(witness);
    NERODE_EXPECT(decision.holds() == !shortest);
    if (!shortest) continue;
    NERODE_EXPECT(refutes(to_reference(*decision.witness, decision.alphabet)));
    NERODE_EXPECT(witness == Witness::any || decision.witness->size() == shortest->size());
  }
}

template <class Decide>
void expect_subset_of_pair(const Case& input, Decide decide) {
  const auto left = to_reference(input.automata[0]);
  const auto right = to_reference(input.automata[1]);
  expect_decision(reference::subset_counterexample(left, right), decide, [&](const auto& word) {
    return reference::accepts(left, word) && !reference::accepts(right, word);
  });
}

template <class Decide>
void expect_equivalence_of_pair(const Case& input, Decide decide) {
  const auto left = to_reference(input.automata[0]);
  const auto right = to_reference(input.automata[1]);
  expect_decision(reference::equivalence_counterexample(left, right), decide,
                  [&](const auto& word) {
                    return reference::accepts(left, word) != reference::accepts(right, word);
                  });
}

// `per_state` random moves for each state and each of two symbols. With three quarters of the
// states final, witnesses are long or absent, and antichains grow.
Automaton tangled_nfa(Dice& dice, std::size_t states, std::size_t per_state) {
  AutomatonBuilder builder(Alphabet::numbered(2), states);
  builder.add_initial(0);
  for (State state = 0; state < states; ++state) {
    if (state == 0 || dice.percent(75)) builder.add_final(state);
    for (std::size_t count = 0; count < 2 * per_state; ++count) {
      if (dice.percent(90)) builder.add_move(state, count % 2, dice.below(states));
    }
  }
  return std::move(builder).build();
}

// Contexts that only sometimes skip the search in single words would seldom reach the others.
Context without_word_search(Context context) {
  detail::tune(context).search.tiny_pairs = 0;
  return context;
}

}  // namespace

NERODE_PROPERTY(subset, agrees_with_reference, {.automata = {kFa, kFa}}) {
  for (const Context& context : {input.context, without_word_search(input.context)}) {
    expect_subset_of_pair(input, [&](Witness witness) {
      return subset(input.automata[0], input.automata[1], witness, context);
    });
  }
}

NERODE_PROPERTY(equivalent, agrees_with_reference, {.automata = {kFa, kFa}}) {
  for (const Context& context : {input.context, without_word_search(input.context)}) {
    expect_equivalence_of_pair(input, [&](Witness witness) {
      return equivalent(input.automata[0], input.automata[1], witness, context);
    });
  }
}

NERODE_PROPERTY(universal, agrees_with_reference, {.automata = {kEfa.up_to(8)}}) {
  const auto naive = to_reference(input.automata[0]);
  expect_decision(
      reference::shortest_rejected_word(naive),
      [&](Witness witness) { return universal(input.automata[0], witness, input.context); },
      [&](const auto& word) { return !reference::accepts(naive, word); });
}

// to_dfa keeps rows, and determinize mostly gives tables over classes.
NERODE_PROPERTY(subset, of_dfas, {.automata = {kDfa.up_to(12), kDfa.up_to(12)}}) {
  for (const auto convert : {to_dfa, determinize}) {
    const Dfa left = convert(input.automata[0], input.context);
    const Dfa right = convert(input.automata[1], input.context);
    expect_subset_of_pair(input, [&](Witness) { return subset(left, right, input.context); });
  }
}

NERODE_PROPERTY(equivalent, of_dfas, {.automata = {kDfa.up_to(12), kDfa.up_to(12)}}) {
  for (const auto convert : {to_dfa, determinize}) {
    const Dfa left = convert(input.automata[0], input.context);
    const Dfa right = convert(input.automata[1], input.context);
    expect_equivalence_of_pair(input,
                               [&](Witness) { return equivalent(left, right, input.context); });
  }
}

NERODE_PROPERTY(equivalent, holds_for_the_minimal_dfa, {.automata = {kEfa.wide()}}) {
  const Automaton& automaton = input.automata[0];
  const Automaton minimal = to_automaton(minimize(determinize(automaton)));
  NERODE_EXPECT(equivalent(automaton, minimal, input.context).holds());
  NERODE_EXPECT(subset(automaton, minimal, input.context).holds());
  NERODE_EXPECT(subset(minimal, automaton, input.context).holds());
}

NERODE_PROPERTY(subset, holds_within_a_union, {.automata = {kEfa.wide(), kEfa}}) {
  const Automaton both = unite(input.automata[1], input.automata[0]);
  NERODE_EXPECT(subset(input.automata[0], both, input.context).holds());
  NERODE_EXPECT(subset(reverse(input.automata[0]), reverse(both), input.context).holds());
}

// A factor simulates its product, where antichains alone would grow long. With one more final state
// in the product, only a simulation that is too large says yes where the DFAs say no.
NERODE_PROPERTY(subset, of_a_product_in_its_factor, {.numbers = {1'000'000, 10, 300}}) {
  Dice dice(input.numbers[0]);
  const Context context = without_word_search(input.context);
  const Automaton other = tangled_nfa(dice, 3, 2);
  const Automaton wide = tangled_nfa(dice, 2 + input.numbers[2], 2);
  NERODE_EXPECT(subset(intersect(other, wide), wide, context).holds());

  const Automaton factor = tangled_nfa(dice, 2 + input.numbers[1], 1 + dice.below(2));
  Automaton::Parts parts = intersect(other, factor).parts();
  parts.final.set(dice.below(parts.final.size()));
  const Automaton larger(std::move(parts));
  NERODE_EXPECT(subset(larger, factor, context).holds() ==
                subset(determinize(larger), determinize(factor)).holds());
}

NERODE_PROPERTY(equivalent, agrees_with_subsets_when_tangled, {.numbers = {1'000'000, 14, 14}}) {
  Dice dice(input.numbers[0]);
  const Automaton left = tangled_nfa(dice, 2 + input.numbers[1], 1 + dice.below(2));
  const Automaton right = tangled_nfa(dice, 2 + input.numbers[2], 2);
  const Context context = without_word_search(input.context);
  const auto accepted_by_left_alone = [&](const auto& word) {
    return checker::accepts(left, word) && !checker::accepts(right, word);
  };
  const auto shortest = [](const Decision& decision) -> std::optional<reference::Word> {
    if (decision.holds()) return std::nullopt;
    return to_reference(*decision.witness, decision.alphabet);
  };
  const Dfa left_dfa = determinize(left);
  const Dfa right_dfa = determinize(right);
  expect_decision(
      shortest(subset(left_dfa, right_dfa)),
      [&](Witness witness) { return subset(left, right, witness, context); },
      accepted_by_left_alone);
  expect_decision(
      shortest(equivalent(left_dfa, right_dfa)),
      [&](Witness witness) { return equivalent(left, right, witness, context); },
      [&](const auto& word) {
        return checker::accepts(left, word) != checker::accepts(right, word);
      });
}

NERODE_PROPERTY(subset, witness_ignores_threads_and_vectors, {.numbers = {1'000'000, 40}}) {
  Dice dice(input.numbers[0]);
  const Automaton left = tangled_nfa(dice, 2 + dice.below(6), 1);
  const Automaton right = tangled_nfa(dice, 2 + input.numbers[1], 2);
  const Context context = without_word_search(input.context);
  Context other = context;
  other.threads = context.threads == 1 ? 2 : 1;
  detail::tune(other).instruction_set = static_cast<detail::InstructionSet>(dice.below(4));
  const Decision decision = subset(left, right, context);
  NERODE_EXPECT(decision.witness == subset(left, right, other).witness);
  if (decision.holds()) return;
  const auto word = to_reference(*decision.witness, decision.alphabet);
  NERODE_EXPECT(checker::accepts(left, word) && !checker::accepts(right, word));
}

}  // namespace nerode::testing
