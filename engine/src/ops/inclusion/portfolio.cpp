#include "ops/inclusion/portfolio.h"

#include <algorithm>
#include <array>
#include <memory>
#include <utility>
#include <vector>

#include "graph/class_nfa.h"
#include "kernels/antichains/antichain_search.h"
#include "kernels/learning/containment.h"
#include "kernels/narrow_simulation.h"
#include "nerode/detail/tuning.h"
#include "nerode/ops/boolean.h"
#include "nerode/ops/reachability.h"
#include "nerode/ops/reverse.h"
#include "ops/minimize_nfa/strategies.h"

#include "ops/simulation/reduction.h"

namespace nerode {
namespace {

class Portfolio {
 public:
  Portfolio(const Nfa& both, std::size_t first_size, Question question, Job& job)
      : job_(job),
        tuning_(job.tuning().search),
        question_(question),
        first_size_(first_size),
        both_(both),
        reversed_(reverse(both, job.context())),
        open_{true, question == Question::equivalence},
        next_merge_(tuning_.merge_work_per_move * both.num_transitions()),
        next_minimize_(std::max(tuning_.minimize_after_work, next_merge_)) {
    facing_[kForward] = std::make_shared<TwoSidedNfa>(both, reversed_, first_size, job);
    facing_[kBackward] = std::make_shared<TwoSidedNfa>(reversed_, both, first_size, job);
  }

  // Small sets first is the quicker way to a yes, so a shortest word is sought only after a no.
  std::optional<Word> run(Witness witness) && {
    settle();
    if (witness == Witness::shortest && best_ && (open_[0] || open_[1])) {
      job_.trace("inclusion/shortest");
      shortest_only_ = true;
      settle();
    }
    return std::move(best_);
  }

 private:
  static constexpr int kForward = 0;
  static constexpr int kBackward = 1;

  struct Member {
    int side;
    int direction;
    Preference preference;
    /// Made at its first turn, which may never come.
    std::unique_ptr<AntichainSearch> search;
    std::exception_ptr failure;
  };

  struct LazyMember {
    int side;
    int direction;
    std::unique_ptr<Containment> search;
  };

  // Goes on until no side is open, or until any witness is found where any will do.
  void settle() {
    members_.clear();
    for (const int direction : {kForward, kBackward}) enter(direction);
    for (std::size_t turn = tuning_.first_turn; !is_settled();
         turn = std::min(2 * turn, tuning_.longest_turn)) {
      play_round(turn);
      for (const int side : {0, 1}) simulate_side(side);
      // Plain subsets need no preparation, which could use up the work allowed for the others.
      // Their first try comes early, as a model checker's NFAs often have few subsets.
      if (!is_settled() && 8 * work_ >= next_merge_ && !std::exchange(tried_subsets_, true)) {
        compare_minimal_dfas(Strategy::subsets, next_merge_ / 2);
      }
      if (!is_settled() && work_ >= next_merge_) compare_minimal_dfas(Strategy::subsets, work_);
      if (!is_settled() && work_ >= next_merge_) strengthen();
      if (!is_settled() && merged_ && !shortest_only_) play_lazy_round(2 * turn);
      if (!is_settled() && work_ >= next_minimize_) {
        next_minimize_ = 4 * work_;
        compare_minimal_dfas(Strategy::automatic, work_);
      }
    }
  }

  [[nodiscard]] bool is_settled() const {
    return (!open_[0] && !open_[1]) || (best_ && !shortest_only_);
  }

  // Replaces the searches in one direction. Hard questions also get one for short words, as small
  // sets can be many and all beside the point.
  void enter(int direction) {
    std::erase_if(members_, [&](const Member& old) { return old.direction == direction; });
    for (const int side : {0, 1}) {
      if (!open_[side]) continue;
      if (!shortest_only_) members_.push_back({side, direction, Preference::small_sets});
      if (shortest_only_ || merged_) members_.push_back({side, direction, Preference::short_words});
    }
  }

  void play_round(std::size_t turn) {
    const std::size_t bound = best_ ? best_->size() : Budget::kUnlimited;
    const std::size_t count = members_.size();
    // Short turns are not worth waking a thread for.
    job_.run({count, turn < tuning_.longest_turn ? count : 1}, [&](Chunk chunk) {
      for (std::size_t index = chunk.begin; index < chunk.end; ++index) {
        Member& member = members_[index];
        member.failure = catch_space_limit([&] {
          if (!member.search) {
            member.search = std::make_unique<AntichainSearch>(
                facing_[member.direction], member.side, member.preference, bound, job_);
          }
          member.search->advance(turn);
        });
        if (!member.failure && member.search->finished()) break;
      }
    });
    job_.tick(turn * count);
    work_ += turn * count;
    for (const Member& member : members_) {
      if (is_settled()) return;
      if (!member.failure && member.search && member.search->finished()) record(member);
    }
    drop_members();
  }

  // Each of these runs on all threads in its turn, so they are no part of play_round.
  void enter_lazy_members() {
    for (const int direction : {kForward, kBackward}) {
      const auto nfa = direction == kForward ? std::make_shared<TwoWayNfa>(both_, reversed_, job_)
                                             : std::make_shared<TwoWayNfa>(reversed_, both_, job_);
      const StateSet& start = nfa->nfa.initial_states();
      for (const int side : {0, 1}) {
        if (!open_[side]) continue;
        lazy_members_.push_back({side, direction,
                                 std::make_unique<Containment>(nfa, start & states_of(side),
                                                               start - states_of(side), job_)});
      }
    }
  }

  void play_lazy_round(std::size_t turn) {
    for (LazyMember& member : lazy_members_) {
      if (is_settled() || !open_[member.side] || !member.search) continue;
      Budget budget(job_, turn);
      try {
        if (catch_space_limit([&] { best_ = member.search->run(budget); })) {
          member.search.reset();
          continue;
        }
      } catch (const OutOfBudget&) {
        continue;
      }
      job_.trace("inclusion/lazy");
      open_[member.side] = best_.has_value();
      if (best_ && member.direction == kBackward) std::reverse(best_->begin(), best_->end());
    }
    std::erase_if(members_, [&](const Member& old) { return !open_[old.side]; });
  }

  void record(const Member& member) {
    if (!open_[member.side]) return;
    job_.trace(member.direction == kForward ? "inclusion/forward" : "inclusion/backward");
    const std::optional<Word>& word = member.search->witness();
    open_[member.side] = word && member.preference == Preference::small_sets;
    if (!word || (best_ && best_->size() <= word->size())) return;
    best_ = word;
    if (member.direction == kBackward) std::reverse(best_->begin(), best_->end());
    // The other side's searches must learn the new bound.
    for (Member& other : members_) other.search.reset();
  }

  // A search that passes a limit leaves the field to the others, and the last one reports it.
  void drop_members() {
    std::exception_ptr failure;
    for (const Member& member : members_) {
      if (member.failure) failure = member.failure;
    }
    std::erase_if(members_, [&](const Member& old) { return old.failure || !open_[old.side]; });
    if (failure) last_failure_ = failure;
    if (members_.empty() && !is_settled()) std::rethrow_exception(last_failure_);
  }

  // If the other side has few states, a pass of a simulation by it costs little more than reading
  // this side. It is tried once the searches have spent that much.
  void simulate_side(int side) {
    constexpr std::size_t kPasses = 16;
    if (is_settled() || !open_[side] || work_ < next_simulation_[side]) return;
    const StateRange lower = range_of(side);
    const StateRange upper = range_of(1 - side);
    if (upper.size() > kMostSimulatingStates ||
        work_ < narrow_simulation_pass(reversed_, lower, upper)) {
      return;
    }
    const bool finished = try_within(kPasses * work_, [&](Budget& budget) {
      open_[side] = !is_simulated(reversed_, lower, upper, budget);
    });
    next_simulation_[side] = finished ? Budget::kUnlimited : kPasses * work_;
    if (open_[side]) return;
    job_.trace("inclusion/simulated");
    drop_members();
  }

  void strengthen() {
    next_merge_ = 4 * work_;
    const bool is_first = !std::exchange(merged_, true);
    if (is_first && catch_space_limit([&] { enter_lazy_members(); })) lazy_members_.clear();
    for (const int direction : {kForward, kBackward}) {
      std::shared_ptr<const TwoSidedNfa>& operands = facing_[direction];
      if (ordered_[direction]) continue;
      if (is_first) {
        job_.trace("inclusion/bisimulation");
        operands = std::make_shared<TwoSidedNfa>(
            *operands, merge_bisimilar(operands->nfa, job_.context()), job_);
      }
      ordered_[direction] = try_within(work_, [&](Budget& budget) {
        operands = std::make_shared<TwoSidedNfa>(*operands,
                                                 order_by_simulation(operands->nfa, budget), job_);
        job_.trace("inclusion/simulation");
      });
      if (is_first || ordered_[direction]) enter(direction);
    }
  }

  void compare_minimal_dfas(Strategy strategy, std::size_t work) {
    try_within(work, [&](Budget& budget) {
      for (const int side : {0, 1}) {
        if (!minimal_[side]) {
          minimal_[side] = minimize_within(operand(side), strategy, budget);
        }
      }
      // A product can be far larger than both, and a pair costs about a row of cache misses.
      Context limited = job_.context();
      const std::size_t pairs = minimal_[0]->num_states() + minimal_[1]->num_states() +
                                budget.left() / (16 + 4 * both_.alphabet().size());
      limited.max_states = std::min(limited.max_states, pairs);
      Job product(limited, "subset");
      best_ = refute_by_pairs(*minimal_[0], *minimal_[1], question_, product);
      open_ = {false, false};
      job_.trace("inclusion/minimized");
    });
  }

  [[nodiscard]] StateRange range_of(int side) const {
    const auto border = static_cast<State>(first_size_);
    return side == 0 ? StateRange{0, border}
                     : StateRange{border, static_cast<State>(both_.num_states())};
  }

  [[nodiscard]] StateSet states_of(int side) const {
    StateSet states(first_size_);
    states.set().resize(both_.num_states());
    return side == 0 ? states : ~states;
  }

  [[nodiscard]] Nfa operand(int side) const {
    return Nfa(restrict_states(both_, states_of(side), without_state_limit(job_.context())));
  }

  // Whether `method` finished within `work`, and within the limits on states and memory.
  template <class Method>
  bool try_within(std::size_t work, Method&& method) {
    Budget budget(job_, work);
    try {
      return !catch_space_limit([&] { method(budget); });
    } catch (const OutOfBudget&) {
      return false;
    }
  }

  Job& job_;
  const detail::SearchTuning& tuning_;
  Question question_;
  std::size_t first_size_;
  Nfa both_;
  Nfa reversed_;
  std::array<std::shared_ptr<const TwoSidedNfa>, 2> facing_;
  std::array<std::optional<Dfa>, 2> minimal_;
  std::vector<Member> members_;
  std::vector<LazyMember> lazy_members_;
  std::exception_ptr last_failure_;
  std::optional<Word> best_;
  /// Whether each side may yet have a word of its own that is shorter than `best_`.
  std::array<bool, 2> open_;
  bool shortest_only_ = false;
  bool tried_subsets_ = false;
  bool merged_ = false;
  std::array<bool, 2> ordered_ = {false, false};
  std::size_t work_ = 0;
  std::array<std::size_t, 2> next_simulation_ = {0, 0};
  std::size_t next_merge_;
  std::size_t next_minimize_;
};

}  // namespace

std::optional<Word> refute_by_portfolio(const Nfa& left, const Nfa& right, Question question,
                                        Witness witness, Job& job) {
  const ClassNfa classes(Nfa(unite(left, right, without_state_limit(job.context()))), job);
  auto word = Portfolio(classes.nfa(), left.num_states(), question, job).run(witness);
  if (!word) return std::nullopt;
  return classes.over_symbols(std::move(*word));
}

}  // namespace nerode
