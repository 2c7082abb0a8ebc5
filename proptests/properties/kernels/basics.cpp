#include "properties/kernels/basics.h"

#include "nerode/ops/convert.h"
#include "nerode/ops/determinize.h"
#include "nerode/ops/minimize.h"
#include "nerode/ops/reachability.h"
#include "reference/isomorphism.h"
#include "reference/language.h"
#include "reference/minimize.h"
#include "reference/reachability.h"
#include "reference/subsets.h"

namespace nerode::testing {

Basics Basics::renumbered(std::span<const State> image) const {
  Basics result = *this;
  for (State state = 0; state < image.size(); ++state) {
    result.reachable[image[state]] = reachable[state];
    result.live[image[state]] = live[state];
  }
  return result;
}

Basics BasicsOracle::of(const Automaton& automaton) {
  const auto naive = reference::to_reference(automaton);
  const auto naive_dfa = reference::number_breadth_first(reference::determinize(naive));
  const Dfa subsets = stored_dfa(reference::to_engine(naive_dfa), 1);
  const auto entry = known_.try_emplace(
      {subsets.final_states(), {subsets.table().begin(), subsets.table().end()}});
  Language& language = entry.first->second;
  if (entry.second) {
    language.minimal = stored_dfa(reference::to_engine(reference::minimize(naive_dfa)), 1);
    if (const auto word = reference::shortest_word(naive_dfa))
      language.shortest_length = word->size();
  }
  return {subsets, language.minimal,
          reference::to_engine(reference::reachable_states(naive), automaton),
          reference::to_engine(reference::live_states(naive), automaton), language.shortest_length};
}

void expect_basics(const Automaton& automaton, const Basics& expected, const Context& context) {
  const Dfa dfa = determinize(automaton, context);
  NERODE_EXPECT(dfa == expected.subsets);
  NERODE_EXPECT(minimize(dfa, context) == expected.minimal);
  if (automaton.initial_states().count() == 1 && is_deterministic(automaton, context)) {
    NERODE_EXPECT(minimize(to_dfa(automaton, context), context) == expected.minimal);
  }
  NERODE_EXPECT(reachable_states(automaton, context) == expected.reachable);
  NERODE_EXPECT(live_states(automaton, context) == expected.live);
  const Automaton trimmed = trim(automaton, context);
  NERODE_EXPECT(trimmed.num_states() ==
                std::max<std::size_t>(1, (expected.reachable & expected.live).count()));
  NERODE_EXPECT(minimize(determinize(trimmed, context), context) == expected.minimal);
  const auto word = shortest_word(automaton, context);
  NERODE_EXPECT((word ? std::optional(word->size()) : std::nullopt) == expected.shortest_length);
}

NERODE_PROPERTY(exhaustive, basics, {.automata = {kEfa}}) {
  expect_basics(input.automata[0], BasicsOracle().of(input.automata[0]), input.context);
}

}  // namespace nerode::testing
