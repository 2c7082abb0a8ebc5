#include "nerode/ops/simulation.h"

#include "checker/checker.h"
#include "nerode/ops/bisimulation.h"
#include "nerode/ops/reachability.h"
#include "properties/framework/property.h"
#include "reference/convert.h"
#include "reference/language.h"
#include "reference/simulation.h"

namespace nerode::testing {
namespace {

void expect_same_simulation(const Preorder& preorder, const reference::Simulation& expected,
                            const Nfa& nfa) {
  NERODE_EXPECT(preorder.num_states() == nfa.num_states());
  for (const auto& [lower, above] : expected) {
    const auto state = static_cast<State>(reference::to_engine({lower}, nfa).find_first());
    NERODE_EXPECT(reference::to_reference(preorder.above(state), nfa) == above);
  }
}

bool answers_every_move(const Nfa& nfa, const Preorder& preorder, State lower, State upper) {
  for (const Move move : nfa.moves(lower)) {
    const auto answers = nfa.moves().row(upper, move.label);
    if (std::none_of(answers.begin(), answers.end(),
                     [&](Move answer) { return preorder.holds(move.target, answer.target); })) {
      return false;
    }
  }
  return nfa.is_final(upper) || !nfa.is_final(lower);
}

}  // namespace

NERODE_PROPERTY(simulation, agrees_with_reference, {.automata = {kNfa.up_to(12)}}) {
  const Nfa nfa(input.automata[0]);
  const auto naive = reference::to_reference(nfa);
  expect_same_simulation(forward_simulation(nfa, input.context),
                         reference::forward_simulation(naive), nfa);
  expect_same_simulation(backward_simulation(nfa, input.context),
                         reference::backward_simulation(naive), nfa);
}

NERODE_PROPERTY(simulation, is_a_fixed_point_above_bisimulation, {.automata = {kNfa.up_to(200)}}) {
  const Nfa nfa(input.automata[0]);
  const Preorder preorder = forward_simulation(nfa, input.context);
  const std::vector<State> bisimilar = bisimilar_states(nfa);
  for (State lower = 0; lower < nfa.num_states(); ++lower) {
    for (State upper = 0; upper < nfa.num_states(); ++upper) {
      NERODE_EXPECT(preorder.holds(lower, upper) ==
                    answers_every_move(nfa, preorder, lower, upper));
      NERODE_EXPECT(preorder.holds(lower, upper) || bisimilar[lower] != bisimilar[upper]);
    }
  }
}

NERODE_PROPERTY(simulation, reduces_as_the_reference_does, {.automata = {kEfa.up_to(8)}}) {
  const auto naive = reference::to_reference(input.automata[0]);
  const auto expected = reference::reduce_by_simulation(naive);
  const Nfa reduced = reduce_by_simulation(input.automata[0], input.context);
  NERODE_EXPECT(reduced.alphabet() == input.automata[0].alphabet());
  NERODE_EXPECT(reference::equivalent(reference::to_reference(reduced), naive));
  NERODE_EXPECT(reduced.num_states() == expected.states.size());
  NERODE_EXPECT(reduced.num_transitions() == expected.transitions.size());
}

NERODE_PROPERTY(simulation, reduction_keeps_the_language, {.automata = {kFa.wide()}}) {
  const Nfa reduced = reduce_by_simulation(input.automata[0], input.context);
  NERODE_EXPECT(checker::check_language(input.automata[0], reduced).passed());
  NERODE_EXPECT(reduced.num_states() == 1 || useful_states(reduced).all());
  NERODE_EXPECT(reduce_by_simulation(reduced, input.context).moves() == reduced.moves());
}

}  // namespace nerode::testing
