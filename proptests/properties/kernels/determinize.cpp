#include "nerode/ops/determinize.h"

#include <algorithm>
#include <functional>

#include "nerode/ops/convert.h"
#include "properties/kernels/support.h"
#include "reference/isomorphism.h"
#include "reference/subsets.h"

namespace nerode::testing {
namespace {

void expect_subset_algorithm(const Case& input) {
  const Automaton& automaton = input.automata[0];
  expect_same(
      reference::to_reference(determinize(automaton, input.context)),
      reference::number_breadth_first(reference::determinize(reference::to_reference(automaton))));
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
