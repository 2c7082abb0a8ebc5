#include "ops/simulation/reduction.h"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

#include "graph/class_nfa.h"
#include "graph/move_index.h"
#include "kernels/greatest_simulation.h"
#include "nerode/detail/tuning.h"
#include "nerode/ops/bisimulation.h"
#include "nerode/ops/reverse.h"

namespace nerode {
namespace {

template <class Visit>
void for_each_above(const Preorder& preorder, State lower, Budget& budget, Visit&& visit) {
  const auto row = preorder.row(lower);
  std::size_t work = row.size() / 2;
  for (std::size_t block = 0; block < row.size(); ++block) {
    for (std::uint64_t bits = row[block]; bits != 0; bits &= bits - 1, ++work) {
      visit(static_cast<State>(block * 64 + std::countr_zero(bits)));
    }
  }
  budget.spend(work);
}

// Numbers the classes, given the least state of each state's class.
std::vector<State> number_classes(std::vector<State> least) {
  State count = 0;
  for (State state = 0; state < least.size(); ++state) {
    least[state] = least[state] == state ? count++ : least[least[state]];
  }
  return least;
}

// Each class takes the moves of its least state. Those of the others lead to the same maximal
// targets.
OrderedNfa merge_classes(const Nfa& nfa, std::vector<State> image, Dominance order, Job& job) {
  const std::size_t count = image.empty() ? 0 : *std::max_element(image.begin(), image.end()) + 1;
  ScratchSet targets(count);
  std::vector<Piece> pieces;
  const auto take_maximal = [&](auto&& visit) {
    job.tick(1 + order.keep_maximal(targets));
    pieces.clear();
    targets.move_to(pieces);
    for_each_member(pieces, visit);
  };

  StateSet initial(count);
  for_each_state(nfa.initial_states(), [&](State state) { targets.add(image[state]); });
  take_maximal([&](State state) { initial.set(state); });

  StateSet final(count);
  Buffer<std::uint32_t> offsets(1, 0);
  auto moves = job.buffer<Move>(nfa.num_transitions());
  moves.clear();
  for (State state = 0; state < nfa.num_states(); ++state) {
    if (image[state] != offsets.size() - 1) continue;
    final[image[state]] = nfa.is_final(state);
    for_each_label(nfa.moves(state), [&](Label label, std::span<const Move> run) {
      const State first = image[run.front().target];
      if (std::all_of(run.begin(), run.end(),
                      [&](Move move) { return image[move.target] == first; })) {
        return moves.push_back({label, first});
      }
      for (const Move move : run) targets.add(image[move.target]);
      take_maximal([&](State target) { moves.push_back({label, target}); });
    });
    offsets.push_back(static_cast<std::uint32_t>(moves.size()));
  }
  MoveTable table(std::move(offsets), std::move(moves), false);
  return {Nfa(Automaton({nfa.alphabet(), std::move(table), std::move(initial), std::move(final)})),
          std::move(order), std::move(image)};
}

OrderedNfa merge_similar(const Nfa& nfa, Budget& budget) {
  const Preorder preorder = greatest_simulation(nfa, budget);
  std::vector<State> least(nfa.num_states(), kNoState);
  std::vector<State> representatives;
  for (State state = 0; state < nfa.num_states(); ++state) {
    if (least[state] != kNoState) continue;
    representatives.push_back(state);
    for_each_above(preorder, state, budget, [&](State upper) {
      if (upper >= state && preorder.holds(upper, state)) least[upper] = state;
    });
  }
  std::vector<State> image = number_classes(std::move(least));

  std::vector<std::vector<Piece>> below(representatives.size());
  for (const State lower : representatives) {
    const Piece piece = piece_of(image[lower]);
    for_each_above(preorder, lower, budget, [&](State upper) {
      if (image[upper] == image[lower]) return;
      std::vector<Piece>& set = below[image[upper]];
      if (set.empty() || set.back().index != piece.index) set.push_back({piece.index, 0});
      set.back().bits |= piece.bits;
    });
  }
  return merge_classes(nfa, std::move(image), Dominance(std::move(below)), budget.job());
}

}  // namespace

OrderedNfa merge_bisimilar(const Nfa& nfa, const Context& context) {
  Job job(context, "bisimulation");
  return merge_classes(nfa, number_classes(bisimilar_states(nfa, context)), {}, job);
}

OrderedNfa order_by_simulation(const Nfa& nfa, Budget& budget) {
  if (nfa.num_states() <= budget.job().tuning().search.bisimulation_states) {
    return merge_similar(nfa, budget);
  }
  budget.spend(32 * nfa.num_transitions());
  OrderedNfa smaller = merge_bisimilar(nfa, budget.context());
  OrderedNfa result = merge_similar(smaller.nfa, budget);
  for (State& state : smaller.image) state = result.image[state];
  result.image = std::move(smaller.image);
  return result;
}

Nfa reduce_both_ways(Nfa nfa, Budget& budget) {
  const auto size = [](const Nfa& of) {
    return of.num_states() + of.num_transitions() + of.initial_states().count() +
           of.final_states().count();
  };
  if (nfa.final_states().none()) return nfa;
  bool reversed = false;
  // A pass keeps the order among the states that it leaves, so a second in the same direction would
  // find nothing. One idle pass after any other therefore ends the loop.
  for (bool is_first = true;; is_first = false) {
    const std::size_t before = size(nfa);
    nfa = order_by_simulation(nfa, budget).nfa;
    if (size(nfa) < before) {
      nfa = trim_nfa(nfa, budget.context());
    } else if (!is_first) {
      break;
    }
    nfa = Nfa(reverse(nfa, budget.context()));
    reversed = !reversed;
  }
  return reversed ? Nfa(reverse(nfa, budget.context())) : nfa;
}

}  // namespace nerode
