// A search from both ends answers each question. On a long ring each would go all the way round, so
// once searches have cost as much as a component has moves, a few moves that connect it are marked.
// Any other move is then implicit without a search, until a marked one is removed. In the same way,
// searches that fail pay for finding the strong bridges, which are never implicit.
#include "ops/simplify/cycle_moves.h"

#include <deque>

namespace nerode::simplification {

CycleMoves::CycleMoves(const Automaton& automaton, const MoveTable& moves,
                       const Components& components, Job& job)
    : components_(components),
      job_(job),
      graph_(automaton, moves, job),
      hidden_{job.zeroed<bool>(moves.size()), job.zeroed<bool>(moves.size())},
      ends_{job.zeroed<Ends>(moves.num_states()), job.zeroed<Ends>(moves.num_states())},
      proofs_(components.count),
      marks_(job.zeroed<std::uint32_t>(moves.size())),
      reached_(job.zeroed<std::uint32_t>(moves.num_states())) {
  for (State state = 0; state < moves.num_states(); ++state) {
    proofs_[components.of[state]].moves += moves.row(state).size();
    for (const Move move : moves.row(state)) tally(state, move.target, 1);
  }
  for (State state = 0; state < moves.num_states(); ++state) hide_tree_from(state);
}

bool CycleMoves::is_implicit(State source, State target, bool removes) {
  const std::size_t index = graph_.index(kForward, {source, kEpsilon, target});
  if (hidden_[kForward][index] || (bridges_ && bridges_->contains(index))) return false;
  ComponentProof& proof = proofs_[components_.of[source]];
  const bool is_spared =
      removes ? proof.mark != 0 && marks_[index] != proof.mark : proof.knows_bridges;
  if (is_spared) {
    job_.trace("simplify/spared");
    job_.tick();
  } else if (!has_detour(source, target, removes, proof)) {
    return false;
  }
  if (removes) {
    hide_for_good(source, target);
    hide_tree_from(source);
    hide_tree_from(target);
  }
  return true;
}

bool CycleMoves::has_detour(State source, State target, bool removes, ComponentProof& proof) {
  set_hidden(source, target, true);
  std::size_t steps = 0;
  const bool connects = probe_.connects(graph_, source, {}, target, job_,
                                        [&](Side side, std::size_t move, State, std::size_t) {
                                          ++steps;
                                          return !hidden_[side][move];
                                        });
  if (connects && removes) {
    proof.mark = 0;
    proof.searched += steps;
    if (proof.searched >= proof.moves) prove_connected(source, proof);
  } else {
    proof.searched_in_vain += steps;
  }
  set_hidden(source, target, false);
  if (proof.searched_in_vain > proof.moves) {
    proof.searched_in_vain = 0;
    proof.knows_bridges = true;
    if (!bridges_) bridges_.emplace(graph_, job_);
    bridges_->find(source, hidden_);
  }
  return connects;
}

void CycleMoves::set_hidden(State source, State target, bool hidden) {
  for (const Side side : {kForward, kBackward}) {
    hidden_[side][graph_.index(side, {source, kEpsilon, target})] = hidden;
  }
}

// A tree out of the root, and a tree into it that takes the first one's moves wherever it can.
void CycleMoves::prove_connected(State root, ComponentProof& proof) {
  proof.searched = 0;
  struct Step {
    State state;
    std::size_t move;
  };
  proof.mark = last_mark_ + 1;
  for (const Side side : {kForward, kBackward}) {
    const std::uint32_t visit = ++last_mark_;
    const MoveTable& table = graph_.tables[side];
    for (std::deque<Step> steps = {{root, 0}}; !steps.empty();) {
      const auto [state, move] = steps.front();
      steps.pop_front();
      if (std::exchange(reached_[state], visit) == visit) continue;
      if (state != root) marks_[move] = proof.mark;
      job_.tick(table.row(state).size());
      for (std::size_t index = table.offsets()[state]; index < table.offsets()[state + 1];
           ++index) {
        const State next = table.all()[index].target;
        if (hidden_[side][index] || reached_[next] == visit) continue;
        const Step step{next,
                        side == kForward ? index : graph_.index(kForward, {next, kEpsilon, state})};
        marks_[step.move] == proof.mark ? steps.push_front(step) : steps.push_back(step);
      }
    }
  }
}

// A state with one neighbour needs its moves there and back, and no other search needs them.
// Hiding such states in turn spares a two-way path a search along it for each move.
void CycleMoves::hide_tree_from(State leaf) {
  const auto is_leaf = [](Ends out, Ends in) {
    return out.count == 1 && in.count == 1 && out.combined == in.combined;
  };
  while (is_leaf(ends_[kForward][leaf], ends_[kBackward][leaf])) {
    job_.tick();
    const State neighbour = ends_[kForward][leaf].combined;
    hide_for_good(leaf, neighbour);
    hide_for_good(neighbour, leaf);
    leaf = neighbour;
  }
}

void CycleMoves::hide_for_good(State source, State target) {
  set_hidden(source, target, true);
  tally(source, target, -1);
}

void CycleMoves::tally(State source, State target, int change) {
  Ends& out = ends_[kForward][source];
  Ends& in = ends_[kBackward][target];
  out = {out.count + change, out.combined ^ target};
  in = {in.count + change, in.combined ^ source};
}

}  // namespace nerode::simplification
