#include "nerode/ops/minimize_nfa.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "graph/class_nfa.h"
#include "graph/dfa_storage.h"
#include "kernels/subsets/subset_cost.h"
#include "kernels/subsets/subsets.h"
#include "nerode/detail/tuning.h"
#include "nerode/ops/convert.h"
#include "nerode/ops/determinize.h"
#include "ops/minimize_nfa/strategies.h"

namespace nerode {
namespace {

// Refinement builds nothing larger than its input, so only its result counts against the limit.
Dfa minimize_deterministic(const Automaton& automaton, Job& job) {
  const Context context = without_state_limit(job.context());
  Dfa minimal = minimize(pack_deterministic(automaton, job), context);
  job.check_states(minimal.num_states());
  return minimal;
}

// About as many subsets as cost what preparing the other strategies would.
std::size_t easy_subsets(const Automaton& automaton, Job& job) {
  const detail::SearchTuning& tuning = job.tuning().search;
  const SubsetCost cost = estimate_subset_cost(automaton, job);
  const std::size_t for_its_size =
      std::min(automaton.num_states(), 8 * automaton.num_transitions() / cost.moves);
  const std::size_t moves = automaton.alphabet().size() + cost.moves;
  return std::min(tuning.first_subsets, tuning.first_subset_moves / moves) +
         tuning.first_subsets_per_state * for_its_size;
}

// `automaton` has an initial state. Unlike determinize, this may merge subsets of one language.
Dfa some_dfa(const Automaton& automaton, const Context& context) {
  if (!automaton.strings().empty()) return determinize(automaton, context);
  Job job(context, "determinize");
  if (auto dfa = tiny_subsets(automaton, job)) return std::move(*dfa);
  return subset_dfa(automaton, Aim::language, nullptr, job);
}

// The strategy of easy inputs, which prepares nothing.
std::optional<Dfa> minimize_if_easy(const Automaton& automaton, Job& job) {
  Context limited = job.context();
  limited.max_states = std::min(limited.max_states, easy_subsets(automaton, job));
  std::optional<Dfa> minimal;
  const auto failure =
      catch_space_limit([&] { minimal = minimize(some_dfa(automaton, limited), job.context()); });
  return failure ? std::nullopt : std::move(minimal);
}

}  // namespace

Dfa minimize(const Automaton& automaton, Strategy strategy, const Context& context) {
  // The subset construction then gives one dead state.
  if (strategy == Strategy::automatic && automaton.initial_states().none()) {
    return determinize(automaton, context);
  }
  if (strategy == Strategy::subsets) return minimize(determinize(automaton, context), context);
  Job job(context, "minimize");
  if (strategy == Strategy::automatic) {
    if (is_deterministic(automaton, context)) {
      job.trace("minimize-nfa/deterministic");
      return minimize_deterministic(automaton, job);
    }
    if (auto minimal = minimize_if_easy(automaton, job)) {
      job.trace("minimize-nfa/first");
      return std::move(*minimal);
    }
    job.trace("minimize-nfa/rounds");
  }
  const ClassNfa classes(trim_nfa(automaton, context), job);
  return classes.over_symbols(minimize_or_bound(classes.nfa(), strategy, job), job);
}

Dfa minimize(const Automaton& automaton, const Context& context) {
  return minimize(automaton, Strategy::automatic, context);
}

}  // namespace nerode
