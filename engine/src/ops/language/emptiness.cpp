#include "ops/language/emptiness.h"

#include <algorithm>
#include <forward_list>
#include <memory>

#include "graph/class_nfa.h"
#include "graph/relabelling.h"
#include "kernels/lazy/depth_first.h"
#include "kernels/lazy/tuple_search.h"
#include "nerode/detail/tuning.h"
#include "nerode/ops/boolean.h"
#include "nerode/ops/epsilon.h"

namespace nerode {
namespace {

struct Contender {
  bool is_backward;
  Follow follow;
  /// Made at its first turn, which may never come.
  std::optional<TupleSearch> search;
};

// The search with the fewest tuples waiting is most often the next to finish.
bool has_shortest_queue(const TupleSearch& search, std::span<const Contender> all) {
  return std::none_of(all.begin(), all.end(), [&](const Contender& other) {
    return other.search && !other.search->gave_up() && other.search->waiting() < search.waiting();
  });
}

// The searches for one goal.
class GoalPortfolio {
 public:
  GoalPortfolio(const Formula& formula, Literal wanted, JointAlphabet& joint, Job& job)
      : formula_(formula),
        joint_(joint),
        job_(job),
        tuning_(job.tuning().operations),
        goal_(formula, wanted),
        tracks_(make_tracks()),
        forward_(tracks_, joint.size(), job) {}

  /// A word of joint symbols.
  std::optional<Word> run() && {
    if (is_contradiction()) return std::nullopt;
    std::size_t moves = 0;
    for (const Track& track : tracks_) moves += track.nfa->num_transitions();
    const bool has_antichains = goal_.first_negative() < goal_.tracks();
    const Follow first_way =
        has_antichains && goal_.positive() != 0 && goal_.positive() <= tuning_.lazy_state_tracks
            ? Follow::states
            : Follow::sets;
    TupleSearch first(goal_, forward_, first_way, job_);
    first.advance(tuning_.lazy_first_work + moves * tuning_.lazy_first_work_per_move);
    if (first.finished()) return outcome(first, false);

    const std::unique_ptr<LazySubsets> backward = forward_.reverse();
    first.reconsider();
    const Follow other_way = first_way == Follow::sets ? Follow::states : Follow::sets;
    Contender all[] = {{true, first_way},
                       {false, first_way, std::move(first)},
                       {true, other_way},
                       {false, other_way}};
    const std::span<Contender> playing(all, goal_.positive() == 0 ? 2 : 4);
    std::size_t work = 0;
    for (std::size_t turn = tuning_.lazy_first_turn + moves / 8;; turn += turn / 2 + 1) {
      for (auto& [is_backward, follow, search] : playing) {
        // One tuple of many single states can take longer than all the turns so far.
        if (!search && follow == Follow::states && goal_.positive() > 2 &&
            work < tuning_.lazy_expansion_work) {
          continue;
        }
        if (!search) search.emplace(goal_, is_backward ? *backward : forward_, follow, job_);
        const std::size_t share = has_shortest_queue(*search, playing) ? 2 * turn : turn / 4 + 1;
        search->advance(share);
        if (search->finished()) return outcome(*search, is_backward);
        work += share;
      }
      if (is_plain_inclusion() && work >= tuning_.lazy_inclusion_work_per_move * moves) {
        for (Contender& contender : all) contender.search.reset();
        return hand_over();
      }
    }
  }

 private:
  Buffer<Track> make_tracks() {
    Buffer<Track> tracks;
    for (const std::uint32_t index : goal_.automata()) {
      const Automaton* nfa = formula_.automata()[index];
      if (nfa->has_epsilon_moves() || !nfa->strings().empty()) {
        nfa = &without_epsilon_.emplace_front(remove_epsilon(*nfa, job_.context()));
      }
      tracks.push_back({nfa, joint_.pieces(index)});
    }
    return tracks;
  }

  [[nodiscard]] std::optional<Word> outcome(const TupleSearch& search, bool is_backward) const {
    job_.trace(is_backward ? "lazy/backward" : "lazy/forward");
    std::optional<Word> word = search.reversed_word();
    if (word && !is_backward) std::reverse(word->begin(), word->end());
    return word;
  }

  // One automaton is to accept and a copy of it to reject, as in the last round of a fixed point.
  [[nodiscard]] bool is_contradiction() const {
    if (!goal_.is_conjunction()) return false;
    const auto same_piece = [](SymbolPiece left, SymbolPiece right) {
      return left.own == right.own && left.joint == right.joint;
    };
    const auto are_copies = [&](const Track& left, const Track& right) {
      job_.tick();
      return left.nfa->num_transitions() == right.nfa->num_transitions() &&
             left.nfa->final_states() == right.nfa->final_states() &&
             left.nfa->initial_states() == right.nfa->initial_states() &&
             std::ranges::equal(left.pieces, right.pieces, same_piece) &&
             left.nfa->moves() == right.nfa->moves();
    };
    const Track* const rejecting = tracks_.begin() + goal_.required();
    return std::find_first_of(tracks_.begin(), rejecting, rejecting, tracks_.end(), are_copies) !=
           rejecting;
  }

  [[nodiscard]] bool is_plain_inclusion() const {
    return goal_.is_conjunction() && goal_.required() <= 1 && goal_.required() < goal_.tracks();
  }

  std::optional<Word> hand_over() {
    job_.trace("lazy/handed-over");
    std::vector<Automaton> nfas;
    nfas.reserve(tracks_.size());
    for (std::size_t track = 0; track < tracks_.size(); ++track) {
      nfas.push_back(
          over_joint_alphabet(*tracks_[track].nfa, goal_.automata()[track], joint_, job_));
    }
    const Context& context = job_.context();
    const Automaton rejecting =
        unite_all(std::span(nfas).subspan(goal_.required()), without_state_limit(context));
    return (goal_.required() == 0 ? universal(rejecting, context)
                                  : subset(nfas[0], rejecting, context))
        .witness;
  }

  const Formula& formula_;
  JointAlphabet& joint_;
  Job& job_;
  const detail::OperationTuning& tuning_;
  Goal goal_;
  std::forward_list<Nfa> without_epsilon_;
  Buffer<Track> tracks_;
  LazySubsets forward_;
};

std::optional<Word> word_of_automaton(const Formula& formula, Formula::Id node,
                                      JointAlphabet& joint, Job& job) {
  job.trace("lazy/depth-first");
  const std::uint32_t index = formula.automaton_index(node);
  const Automaton& automaton = *formula.automata()[index];
  std::optional<Word> word = first_word_found(automaton, job);
  if (!word || word->empty() || joint.is_shared()) return word;
  Buffer<Symbol> some_piece(automaton.alphabet().size());
  for (const auto [own, piece] : joint.pieces(index)) some_piece[own] = piece;
  for (Symbol& symbol : *word) symbol = some_piece[symbol];
  return word;
}

}  // namespace

Decision decide_emptiness(const Formula& formula, Formula::Id root, Job& job) {
  using Kind = Formula::Kind;
  JointAlphabet joint(formula.automata(), job);
  auto is_tried = Buffer<bool>::zeroed(2 * formula.size());
  Buffer<Literal> alternatives;
  alternatives.push_back({root, true});
  while (!alternatives.empty()) {
    const auto [node, is_positive] = alternatives.back();
    alternatives.pop_back();
    if (std::exchange(is_tried[2 * node + (is_positive ? 1 : 0)], true)) continue;
    const Kind kind = formula.kind(node);
    const auto operands = formula.operands(node);
    if (kind == (is_positive ? Kind::any : Kind::all) || operands.size() == 1) {
      for (std::size_t index = operands.size(); index-- > 0;) {
        alternatives.push_back({operands[index], is_positive != (kind == Kind::negation)});
      }
      continue;
    }
    std::optional<Word> word = kind == Kind::automaton && is_positive
                                   ? word_of_automaton(formula, node, joint, job)
                                   : GoalPortfolio(formula, {node, is_positive}, joint, job).run();
    if (!word) continue;
    const Alphabet& alphabet = joint.name(*word);
    return {alphabet, std::move(word)};
  }
  return {};
}

}  // namespace nerode
