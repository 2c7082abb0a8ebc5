#include "kernels/subsets/companions.h"

#include <vector>

#include "kernels/bisimulation/bisimulation.h"

namespace nerode {
namespace {

// The reachable states in breadth-first order, with their moves reversed. Its final states are the
// initial ones.
Automaton reachable_reversal(const Automaton& nfa, const MoveTable& moves,
                             std::vector<State>& reached, Job& job) {
  std::vector<State> place(nfa.num_states(), kNoState);
  const auto place_of = [&](State state) {
    if (place[state] == kNoState) {
      place[state] = static_cast<State>(reached.size());
      reached.push_back(state);
    }
    return place[state];
  };
  for_each_state(nfa.initial_states(), place_of);
  const std::size_t starts = reached.size();
  Buffer<Transition> reversed;
  for (State source = 0; source < reached.size(); ++source) {
    const auto row = moves.row(reached[source]);
    for (const Move move : row) reversed.push_back({place_of(move.target), move.label, source});
    job.tick(row.size() + 1);
  }
  StateSet initial(reached.size());
  initial.set(0, starts, true);
  return Automaton({nfa.alphabet(), MoveTable(reached.size(), reversed), StateSet(reached.size()),
                    std::move(initial)});
}

// Each state's group, numbered in the order of their least states, and the number of groups.
std::pair<std::vector<State>, State> bisimilar_groups(const Automaton& automaton, Job& job) {
  std::vector<State> group(automaton.num_states());
  if (!refine_by_signatures(automaton, group, job)) refine_by_halves(automaton, group, job);
  State groups = 0;
  for (State state = 0; state < group.size(); ++state) {
    group[state] = group[state] == state ? groups++ : group[group[state]];
  }
  return {std::move(group), groups};
}

}  // namespace

std::optional<Automaton> without_companions(const Automaton& nfa, const ClassMoves& merged,
                                            Job& job) {
  std::vector<State> reached;
  const Automaton reversal = reachable_reversal(nfa, merged.moves, reached, job);
  const auto [group, groups] = bisimilar_groups(reversal, job);
  if (groups == reached.size()) return std::nullopt;

  StateSet initial(groups);
  StateSet final(groups);
  Buffer<Transition> moves;
  for (State state = 0; state < group.size(); ++state) {
    if (reversal.is_final(state)) initial.set(group[state]);
    if (nfa.is_final(reached[state])) final.set(group[state]);
    for (const auto [label, source] : reversal.moves(state)) {
      moves.push_back({group[source], label, group[state]});
    }
  }
  return Automaton(
      {nfa.alphabet(), MoveTable(groups, moves), std::move(initial), std::move(final)});
}

std::optional<Automaton> without_bisimilar_states(const Automaton& nfa, const ClassMoves& merged,
                                                  Job& job) {
  const auto [group, groups] = bisimilar_groups(
      Automaton({nfa.alphabet(), merged.moves, nfa.initial_states(), nfa.final_states()}), job);
  if (groups == nfa.num_states()) return std::nullopt;

  StateSet initial(groups);
  StateSet final(groups);
  Buffer<Transition> moves;
  for (State state = 0, next = 0; state < group.size(); ++state) {
    if (nfa.initial_states()[state]) initial.set(group[state]);
    if (group[state] != next) continue;
    final[next] = nfa.is_final(state);
    for (const auto [label, target] : merged.moves.row(state))
      moves.push_back({next, label, group[target]});
    ++next;
  }
  return Automaton(
      {nfa.alphabet(), MoveTable(groups, moves), std::move(initial), std::move(final)});
}

}  // namespace nerode
