#include "nerode/ops/minimize_nfa.h"

#include "nerode/core/builder.h"
#include "nerode/core/errors.h"
#include "nerode/detail/tuning.h"
#include "nerode/ops/boolean.h"
#include "nerode/ops/determinize.h"
#include "properties/framework/property.h"
#include "properties/framework/small_cases.h"
#include "properties/kernels/support.h"
#include "reference/convert.h"
#include "reference/minimize.h"
#include "reference/reachability.h"
#include "reference/simulation.h"

namespace nerode::testing {
namespace {

// The result of `strategy` under a limit on states, unless that is reported.
std::optional<Dfa> minimize_with_few_states(const Case& input, Strategy strategy,
                                            std::size_t max_states) {
  Context context = input.context;
  context.max_states = max_states;
  try {
    return minimize(input.automata[0], strategy, context);
  } catch (const LimitExceeded& error) {
    NERODE_EXPECT(error.limit() == Limit::states);
    const std::string limit = " " + std::to_string(max_states) + " states";
    NERODE_EXPECT(std::string(error.what()).find(limit) != std::string::npos);
    return std::nullopt;
  }
}

reference::Automaton naive_minimal_dfa(const Automaton& automaton) {
  assume_at_most(kTableFillingStates,
                 [&](const Context& context) { return determinize(automaton, context); });
  return reference::minimize(reference::to_reference(automaton));
}

// Two copies, so that each state has a bisimilar one, in which a set bit of `starts` moves an
// initial state to the second copy. Final states loop on the symbols of the set bits of `loops`.
Automaton doubled_with_loops(const Automaton& automaton, std::uint32_t starts,
                             std::uint32_t loops) {
  const auto states = static_cast<State>(automaton.num_states());
  AutomatonBuilder builder(automaton.alphabet(), 2 * automaton.num_states());
  for (State state = 0; state < states; ++state) {
    if (automaton.initial_states()[state])
      builder.add_initial(state + (starts >> state & 1) * states);
    for (const State first : {State{0}, states}) {
      for (const auto [label, target] : automaton.moves(state)) {
        builder.add_move(first + state, label, first + target);
      }
      if (!automaton.is_final(state)) continue;
      builder.add_final(first + state);
      for (Symbol symbol = 0; symbol < automaton.alphabet().size(); ++symbol) {
        if ((loops >> symbol % 4 & 1) != 0) builder.add_move(first + state, symbol, first + state);
      }
    }
  }
  return std::move(builder).build();
}

}  // namespace

NERODE_PROPERTY(minimize_nfa, every_strategy_agrees_with_reference, {.automata = {kFa}}) {
  const auto expected = naive_minimal_dfa(input.automata[0]);
  for (const StrategyName& row : kStrategies) {
    const Dfa minimal = minimize(input.automata[0], row.strategy, input.context);
    NERODE_EXPECT(reference::to_reference(minimal) == expected);
  }
}

// Reversal is left out: the backward subsets of a wide automaton can be too many.
NERODE_PROPERTY(minimize_nfa, agrees_with_plain_subsets, {.automata = {kEfa.wide()}}) {
  const Dfa expected = minimize(determinize(input.automata[0]));
  for (const Strategy strategy : {Strategy::automatic, Strategy::simulation}) {
    NERODE_EXPECT(minimize(input.automata[0], strategy, input.context) == expected);
  }
}

NERODE_PROPERTY(minimize_nfa, merges_subsets_of_one_language,
                {.automata = {kEfa.up_to(8)}, .numbers = {255, 15}}) {
  const Automaton automaton =
      doubled_with_loops(input.automata[0], input.numbers[0], input.numbers[1]);
  Context context = input.context;
  detail::Tuning& tuning = detail::tune(context);
  tuning.search = {};
  tuning.kernels.tiny_states = 2;
  tuning.kernels.cells_per_patch = detail::KernelTuning().cells_per_patch;
  const reference::Automaton expected = naive_minimal_dfa(automaton);
  NERODE_EXPECT(reference::to_reference(minimize(automaton, context)) == expected);
}

NERODE_PROPERTY(minimize_nfa, joins_the_parts_of_a_union, {.automata = {kEfa, kEfa, kEfa}}) {
  const Automaton all = unite(unite(input.automata[0], input.automata[1]), input.automata[2]);
  const Dfa expected = minimize(determinize(all));
  for (const Strategy strategy : {Strategy::automatic, Strategy::incremental}) {
    NERODE_EXPECT(minimize(all, strategy, input.context) == expected);
  }
}

NERODE_PROPERTY(minimize_nfa, builds_only_the_pruned_subsets, {.automata = {kNfa.up_to(8)}}) {
  const auto trim = reference::trim(reference::to_reference(input.automata[0]));
  const std::size_t subsets = reference::pruned_subsets(trim).states.size();
  NERODE_EXPECT(minimize_with_few_states(input, Strategy::simulation, subsets).has_value());
  NERODE_EXPECT(subsets == 1 ||
                !minimize_with_few_states(input, Strategy::simulation, subsets - 1));
}

NERODE_PROPERTY(minimize_nfa, learns_larger_dfas, {.automata = {kNfa.up_to(12)}}) {
  const Automaton& nfa = input.automata[0];
  NERODE_EXPECT(minimize(nfa, Strategy::learning, input.context) == minimize(determinize(nfa)));
}

NERODE_PROPERTY(minimize_nfa, reports_a_true_lower_bound, {.automata = {kNfa.up_to(8)}}) {
  const std::size_t size = minimize(determinize(input.automata[0])).num_states();
  if (size < 3) return;
  Context context = input.context;
  context.max_states = size - 1;
  try {
    static_cast<void>(minimize(input.automata[0], Strategy::learning, context));
  } catch (const LimitExceeded& error) {
    const std::string message = error.what();
    const std::string lead = "has at least ";
    const std::size_t at = message.find(lead);
    NERODE_EXPECT(at == std::string::npos || std::stoul(message.substr(at + lead.size())) <= size);
    return;
  }
  fail("it built more states than allowed");
}

NERODE_PROPERTY(minimize_nfa, gives_up_only_when_every_way_does,
                {.automata = {kNfa.up_to(8)}, .numbers = {12}}) {
  const std::size_t max_states = 1 + input.numbers[0];
  const auto minimal = minimize_with_few_states(input, Strategy::automatic, max_states);
  if (minimal) {
    NERODE_EXPECT(*minimal == minimize(determinize(input.automata[0])));
    return;
  }
  for (const Strategy strategy : {Strategy::subsets, Strategy::simulation, Strategy::reversal}) {
    NERODE_EXPECT(!minimize_with_few_states(input, strategy, max_states));
  }
}

}  // namespace nerode::testing
