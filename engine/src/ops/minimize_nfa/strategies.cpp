#include "ops/minimize_nfa/strategies.h"

#include <fmt/core.h>

#include <algorithm>
#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "core/race.h"
#include "core/thread_start.h"
#include "graph/class_nfa.h"
#include "kernels/learning/learner.h"
#include "kernels/subsets/pruned_subsets.h"
#include "kernels/subsets/subset_cost.h"
#include "nerode/detail/tuning.h"
#include "nerode/ops/convert.h"
#include "nerode/ops/determinize.h"
#include "nerode/ops/reachability.h"
#include "nerode/ops/reverse.h"
#include "ops/minimize_nfa/parts.h"
#include "ops/simulation/reduction.h"

namespace nerode {
namespace {

Dfa plain_subsets(const Nfa& nfa, Budget& budget) {
  const std::size_t per_subset = estimate_subset_cost(nfa, budget.job()).work;
  budget.spend(2 * nfa.num_transitions());
  auto dfa = determinize_up_to(nfa, budget.left() / per_subset, budget.context());
  if (!dfa) budget.exhaust();
  budget.spend(dfa->num_states() * per_subset);
  return std::move(*dfa);
}

// With moves to all states below each target, unless those are many. Its subsets are the downward
// closures of the pruned ones.
std::optional<Nfa> saturated(const OrderedNfa& ordered, Budget& budget) {
  constexpr std::size_t kMostGrowth = 4;
  const Nfa& nfa = ordered.nfa;
  ScratchSet closure(nfa.num_states());
  const auto for_each_below = [&](State state, auto&& visit) {
    const Piece piece = piece_of(state);
    budget.spend(8 * ordered.order.add_closure({&piece, 1}, closure));
    closure.for_each_piece([&](Piece lower) { for_each_member(lower, visit); });
    closure.clear();
  };
  Automaton::Parts parts = nfa.parts();
  for_each_state(nfa.initial_states(), [&](State state) {
    for_each_below(state, [&](State lower) { parts.initial.set(lower); });
  });
  Buffer<Transition> moves;
  for (State state = 0; state < nfa.num_states(); ++state) {
    for (const Move move : nfa.moves(state)) {
      for_each_below(move.target, [&](State lower) {
        moves.push_back({state, move.label, lower});
      });
    }
    if (moves.size() > kMostGrowth * nfa.num_transitions()) return std::nullopt;
  }
  parts.moves = MoveTable(nfa.num_states(), moves);
  return Nfa(Automaton(std::move(parts)));
}

// Plain subsets are several times as fast where there is nothing to drop, or a subset is narrow.
Dfa maximal_subsets(const OrderedNfa& ordered, Budget& budget) {
  if (ordered.order.empty()) return plain_subsets(ordered.nfa, budget);
  if (ordered.nfa.num_states() <= budget.job().tuning().search.saturated_states) {
    if (const auto nfa = saturated(ordered, budget)) {
      budget.job().trace("minimize-nfa/saturated");
      return plain_subsets(*nfa, budget);
    }
  }
  return pruned_subsets(ordered, budget);
}

// A context whose progress names the strategy, whichever step of it reports.
Context reporting_as(Strategy strategy, Context context) {
  if (!context.progress || strategy == Strategy::automatic) return context;
  const auto row =
      std::find_if(kStrategies.begin(), kStrategies.end(),
                   [&](const StrategyName& name) { return name.strategy == strategy; });
  context.progress = [activity = fmt::format("minimize by {}", row->name),
                      report = std::move(context.progress)](const Progress& progress) {
    report({activity, progress.states});
  };
  return context;
}

// Keeps what one attempt has finished for the next.
class Minimizer {
 public:
  explicit Minimizer(Nfa nfa) : nfa_(std::move(nfa)) {}

  [[nodiscard]] std::size_t lower_bound() const { return lower_bound_; }

  Dfa run(Strategy strategy, Budget& budget) {
    switch (strategy) {
      case Strategy::subsets:
        return minimize(plain_subsets(nfa_, budget), budget.context());
      case Strategy::simulation:
        return minimize(maximal_subsets(ordered(budget), budget), budget.context());
      case Strategy::reduction:
        return minimize(plain_subsets(reduced(budget), budget), budget.context());
      case Strategy::reversal:
        return plain_subsets(codeterministic(budget), budget);
      case Strategy::incremental:
        return by_parts(budget);
      case Strategy::learning:
        return by_learning(budget);
      case Strategy::automatic:
        break;
    }
    std::vector<Strategy> strategies = {Strategy::simulation, Strategy::reversal,
                                        Strategy::subsets};
    if (parts(budget.job()).size() > 1)
      strategies.insert(strategies.begin() + 1, Strategy::incremental);
    if (estimate_subset_cost(nfa_, budget.job()).is_crowded) {
      strategies.insert(strategies.begin(), Strategy::reduction);
    }
    strategies.push_back(Strategy::learning);
    return by_rounds(std::move(strategies), kWholeToPart * first_round_work(budget), budget);
  }

 private:
  // A whole NFA gets here only if it is hard, so its rounds start later than those of a part.
  static constexpr std::size_t kWholeToPart = 16;

  static std::size_t first_round_work(const Budget& budget) {
    return budget.job().tuning().search.first_round_work;
  }

  // What some turns came to.
  struct Outcome {
    std::optional<Dfa> result;
    std::vector<Strategy> dropped;
    std::exception_ptr last_failure;
  };

  // Each round gives each strategy four times the work of the last. A strategy that passes the
  // context's limit on states or memory drops out, and the last to do so reports it.
  Dfa by_rounds(std::vector<Strategy> strategies, std::size_t work, Budget& budget) {
    Outcome outcome;
    // The very first turn often suffices, and has all threads to itself.
    for (std::size_t alone = 1; !strategies.empty(); alone = 0) {
      outcome.dropped.clear();
      for (std::size_t next = 0; next < strategies.size() && !outcome.result; ++next) {
        const auto rest = std::span(strategies).subspan(next);
        if (next >= alone && suits_race(rest, budget)) {
          race_turns(rest, work, outcome, budget.job());
          break;
        }
        const bool is_last = strategies.size() - outcome.dropped.size() == 1;
        take_turn(rest[0], is_last ? Budget::kUnlimited : turn_of(rest[0], work), outcome, budget);
      }
      if (outcome.result) return std::move(*outcome.result);
      for (const Strategy strategy : outcome.dropped) std::erase(strategies, strategy);
      work = std::min(4 * work, Budget::kUnlimited);
    }
    std::rethrow_exception(outcome.last_failure);
  }

  void take_turn(Strategy strategy, std::size_t turn, Outcome& outcome, Budget& budget) {
    const std::size_t all = budget.left();
    const Context context = reporting_as(strategy, budget.context());
    Job job(context, "minimize");
    Budget share(job, std::min(turn, all));
    bool drops_out = false;
    const std::exception_ptr failure = catch_space_limit([&] {
      try {
        drops_out = strategy == Strategy::simulation && !simulation_helps(share);
        if (strategy == Strategy::reversal && reversal_is_best(share)) share.raise_to(all);
        if (!drops_out) outcome.result = run(strategy, share);
      } catch (const OutOfBudget&) {
        drops_out = false;
      }
    });
    budget.spend(share.spent());
    if (failure) outcome.last_failure = failure;
    if (failure || drops_out) outcome.dropped.push_back(strategy);
  }

  // Learning is mostly serial and shares no data with the others, so it can run beside them. Not
  // where a caller counts the work, or where the two together could run out of memory.
  static bool suits_race(std::span<const Strategy> strategies, const Budget& budget) {
    constexpr std::size_t kRoomyBytes = std::size_t{2} << 30;
    const Job& job = budget.job();
    return strategies.size() > 1 && strategies.back() == Strategy::learning &&
           budget.left() > Budget::kUnlimited / 2 && !job.is_metered() && threads_are_due(job) &&
           job.has_room(std::max(kRoomyBytes, job.context().max_memory / 2));
  }

  void race_turns(std::span<const Strategy> strategies, std::size_t work, Outcome& outcome,
                  Job& job) {
    job.trace("minimize-nfa/race");
    const auto racer = [this](std::span<const Strategy> own, std::size_t turn, Outcome& side) {
      return [this, own, turn, &side](const Context& context) {
        Job own_job(context, "minimize");
        Budget budget(own_job);
        for (const Strategy strategy : own) {
          if (!side.result) take_turn(strategy, turn, side, budget);
        }
        return side.result.has_value();
      };
    };
    Outcome learnt;
    race(job, racer(strategies.first(strategies.size() - 1), work, outcome),
         racer(strategies.last(1), turn_of(Strategy::learning, work), learnt));
    if (!outcome.result) outcome.result = std::move(learnt.result);
    if (learnt.last_failure) outcome.last_failure = learnt.last_failure;
    if (!learnt.dropped.empty()) outcome.dropped.push_back(Strategy::learning);
  }

  // Learning comes last, so that inputs which the others find easy never wait for it. It then gets
  // the next round's work, unless it is a poor bet: a state costs it what hundreds of subsets do.
  // A guess that stays smaller than the NFA is a good one.
  [[nodiscard]] std::size_t turn_of(Strategy strategy, std::size_t work) const {
    constexpr std::size_t kLargeGuess = 1 << 14;
    if (strategy != Strategy::learning) return work;
    if (lower_bound_ > kLargeGuess || parts_.size() > 1) return work / 8;
    const bool stays_small = lower_bound_ != 0 && lower_bound_ <= nfa_.num_states();
    return std::min(work, Budget::kUnlimited / 16) * (stays_small ? 16 : 4);
  }

  // Otherwise it would only repeat the plain subsets.
  bool simulation_helps(Budget& budget) {
    return !ordered(budget).order.empty() || ordered(budget).nfa.num_states() < nfa_.num_states();
  }

  // Its last step builds no state too many, so no strategy beats it unless its subsets are wider.
  bool reversal_is_best(Budget& budget) {
    constexpr std::size_t kNarrow = 1024;
    return codeterministic(budget).num_states() <= std::min(2 * nfa_.num_states(), kNarrow);
  }

  // The reversal of an accessible DFA, so its subsets are the minimal DFA, in canonical order.
  const Nfa& codeterministic(Budget& budget) {
    if (codeterministic_) return *codeterministic_;
    const Context& context = budget.context();
    budget.job().trace("minimize-nfa/reversal");
    if (!backward_) backward_ = order_by_simulation(Nfa(reverse(reduced(budget), context)), budget);
    const Dfa backward = minimize(maximal_subsets(*backward_, budget), context);
    return codeterministic_.emplace(reverse(to_automaton(backward, context), context));
  }

  // The learner is kept only when its turn has run out: a limit can leave it in mid-step.
  Dfa by_learning(Budget& budget) {
    if (!learner_) {
      budget.spend(8 * nfa_.num_transitions());
      learner_ = std::make_unique<Learner>(nfa_, reverse(nfa_, budget.context()), budget.job());
    }
    try {
      return learner_->run(budget);
    } catch (const OutOfBudget&) {
      lower_bound_ = learner_->lower_bound();
      throw;
    } catch (...) {
      lower_bound_ = std::exchange(learner_, nullptr)->lower_bound();
      throw;
    }
  }

  Dfa by_parts(Budget& budget) {
    Job& job = budget.job();
    while (minimal_parts_.size() < parts(job).size()) {
      const Automaton kept = restrict_states(nfa_, parts(job)[minimal_parts_.size()],
                                             without_state_limit(job.context()));
      budget.spend(nfa_.num_states() + 16 * kept.num_transitions());
      const ClassNfa part(trim_nfa(kept, job.context()), job);
      const Dfa minimal =
          Minimizer(part.nfa())
              .by_rounds({Strategy::simulation, Strategy::reversal, Strategy::subsets},
                         first_round_work(budget), budget);
      minimal_parts_.push_back(part.over_symbols(minimal, job));
    }
    return join_minimal(minimal_parts_, budget);
  }

  const OrderedNfa& ordered(Budget& budget) {
    if (!ordered_) ordered_ = order_by_simulation(nfa_, budget);
    return *ordered_;
  }
  const Nfa& reduced(Budget& budget) {
    if (!reduced_) {
      reduced_ = reduce_both_ways(trim_nfa(ordered(budget).nfa, budget.context()), budget);
    }
    return *reduced_;
  }
  const std::vector<StateSet>& parts(Job& job) {
    if (parts_.empty()) parts_ = independent_parts(nfa_, job);
    return parts_;
  }

  Nfa nfa_;
  std::optional<OrderedNfa> ordered_;
  std::optional<Nfa> reduced_;
  std::optional<OrderedNfa> backward_;
  std::optional<Nfa> codeterministic_;
  std::vector<StateSet> parts_;
  std::vector<Dfa> minimal_parts_;
  std::unique_ptr<Learner> learner_;
  std::size_t lower_bound_ = 0;
};

}  // namespace

Dfa minimize_within(const Nfa& nfa, Strategy strategy, Budget& budget) {
  return Minimizer(nfa).run(strategy, budget);
}

Dfa minimize_or_bound(const Nfa& nfa, Strategy strategy, Job& job) {
  const Context context = reporting_as(strategy, job.context());
  Job own(context, "minimize");
  Budget budget(own);
  Minimizer minimizer(nfa);
  try {
    return minimizer.run(strategy, budget);
  } catch (const LimitExceeded& error) {
    if (minimizer.lower_bound() < 2) throw;
    throw LimitExceeded(error.limit(), fmt::format("{} (the minimal DFA has at least {} states)",
                                                   error.what(), minimizer.lower_bound()));
  }
}

std::optional<Dfa> determinize_up_to(const Automaton& automaton, std::size_t max_states,
                                     const Context& context) {
  if (max_states >= std::min(context.max_states, kMaxStates))
    return determinize(automaton, context);
  Context limited = context;
  limited.max_states = max_states;
  try {
    return determinize(automaton, limited);
  } catch (const LimitExceeded& error) {
    if (error.limit() != Limit::states) throw;
    return std::nullopt;
  }
}

}  // namespace nerode
