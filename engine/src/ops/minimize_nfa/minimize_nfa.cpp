#include "nerode/ops/minimize_nfa.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "nerode/ops/convert.h"
#include "nerode/ops/determinize.h"
#include "ops/minimize_nfa/ways.h"
#include "ops/search/class_nfa.h"

namespace nerode {
namespace {

// The way of easy inputs, which prepares nothing.
std::optional<Dfa> minimize_if_easy(const Automaton& automaton, const Job& job) {
  const detail::SearchTuning& tuning = job.tuning().search;
  const std::size_t symbols = std::max<std::size_t>(automaton.alphabet().size(), 1);
  const std::size_t subsets = std::min(tuning.first_subsets, tuning.first_subset_moves / symbols) +
                              tuning.first_subsets_per_state * automaton.num_states();
  std::optional<Dfa> minimal;
  const auto failure = search::catch_space_limit([&] {
    if (const auto dfa = search::determinize_up_to(automaton, subsets, job.context())) {
      minimal = minimize(*dfa, job.context());
    }
  });
  return failure ? std::nullopt : std::move(minimal);
}

}  // namespace

Dfa minimize(const Automaton& automaton, Strategy strategy, const Context& context) {
  if (strategy == Strategy::subsets) return minimize(determinize(automaton, context), context);
  Job job(context, "minimize");
  if (strategy == Strategy::automatic) {
    if (is_deterministic(automaton, context)) {
      job.trace("minimize-nfa/deterministic");
      return minimize(to_dfa(automaton, context), context);
    }
    if (auto minimal = minimize_if_easy(automaton, job)) {
      job.trace("minimize-nfa/first");
      return std::move(*minimal);
    }
    job.trace("minimize-nfa/rounds");
  }
  const search::ClassNfa classes(search::trim_nfa(automaton, context), job);
  search::Budget budget(job);
  return classes.over_symbols(search::minimize_within(classes.nfa(), strategy, budget), job);
}

Dfa minimize(const Automaton& automaton, const Context& context) {
  return minimize(automaton, Strategy::automatic, context);
}

}  // namespace nerode
