#include "checker/subsets.h"

#include <algorithm>

namespace nerode::checker {

void EpsilonCloser::close(std::vector<State>& states) {
  std::size_t kept = 0;
  for (std::size_t at = 0; at < states.size(); ++at) {
    const State state = states[at];
    if (member_[state]) continue;
    member_[state] = true;
    states[kept++] = state;
    const auto row = graph_.row(state);
    for (auto move = row.rbegin(); move != row.rend() && move->label == kEpsilon; ++move) {
      states.push_back(move->target);
    }
  }
  states.resize(kept);
  for (const State state : states) member_[state] = false;
  std::sort(states.begin(), states.end());
}

LazyDfa::LazyDfa(const Graph& graph)
    : graph_(graph), deterministic_(is_deterministic(graph)), closer_(graph) {
  std::vector<State> initial = graph.initial;
  if (!initial.empty()) start_ = deterministic_ ? initial.front() : intern(initial);
}

State LazyDfa::intern(std::vector<State>& states) {
  closer_.close(states);
  return subsets_.intern(states);
}

bool LazyDfa::is_final(State state) const {
  if (state == kNoState) return false;
  if (deterministic_) return graph_.final[state];
  const auto members = subsets_[state];
  return std::any_of(members.begin(), members.end(),
                     [&](State member) { return graph_.final[member]; });
}

std::span<const Move> LazyDfa::row(State state) {
  if (state == kNoState) return {};
  if (deterministic_) return graph_.row(state);
  row_.clear();
  for (const State member : subsets_[state]) {
    work_ += graph_.row(member).size();
    for (const Move move : graph_.row(member)) {
      if (move.label == kEpsilon) break;
      if (move.label >= targets_on_.size()) targets_on_.resize(move.label + 1);
      if (targets_on_[move.label].empty()) row_.push_back({move.label, kNoState});
      targets_on_[move.label].push_back(move.target);
    }
  }
  std::sort(row_.begin(), row_.end());
  for (Move& move : row_) {
    move.target = intern(targets_on_[move.label]);
    targets_on_[move.label].clear();
  }
  return row_;
}

State LazyDfa::next(State state, Symbol symbol) {
  if (state == kNoState) return kNoState;
  if (deterministic_) {
    const auto found = graph_.row(state, symbol);
    return found.empty() ? kNoState : found.front().target;
  }
  std::vector<State> targets;
  for (const State member : subsets_[state]) {
    for (const Move move : graph_.row(member, symbol)) targets.push_back(move.target);
  }
  return targets.empty() ? kNoState : intern(targets);
}

}  // namespace nerode::checker
