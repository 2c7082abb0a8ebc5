#include "checker/graph.h"

#include <algorithm>
#include <numeric>

#include "nerode/core/errors.h"

namespace nerode::checker {

std::span<const Move> Graph::row(State state, Label label) const {
  const auto all = row(state);
  return {std::lower_bound(all.begin(), all.end(), Move{label, 0}),
          std::upper_bound(all.begin(), all.end(), Move{label, kNoState})};
}

State Graph::finish_state(bool is_final) {
  if (size() == kMaxStates) throw LimitExceeded(Limit::fixed, "too many states to check");
  const auto begin = moves.begin() + static_cast<std::ptrdiff_t>(offsets.back());
  if (!std::is_sorted(begin, moves.end())) std::sort(begin, moves.end());
  moves.erase(std::unique(begin, moves.end()), moves.end());
  offsets.push_back(moves.size());
  final.push_back(is_final);
  return size() - 1;
}

std::optional<Departure> first_epsilon_move(const Graph& graph) {
  for (State state = 0; state < graph.size(); ++state) {
    const auto row = graph.row(state);
    if (!row.empty() && row.back().label == kEpsilon) return Departure{state, kEpsilon};
  }
  return std::nullopt;
}

std::optional<Departure> first_choice(const Graph& graph) {
  for (State state = 0; state < graph.size(); ++state) {
    const auto row = graph.row(state);
    for (std::size_t at = 1; at < row.size(); ++at) {
      if (row[at].label == row[at - 1].label) return Departure{state, row[at].label};
    }
  }
  return std::nullopt;
}

bool is_deterministic(const Graph& graph) {
  return graph.initial.size() <= 1 && !first_epsilon_move(graph) && !first_choice(graph);
}

Graph reversed(const Graph& graph) {
  Graph result{.final = Flags(graph.size()),
               .offsets = std::vector<std::size_t>(graph.size() + std::size_t{1}),
               .moves = std::vector<Move>(graph.moves.size())};
  for (const State state : graph.initial) result.final[state] = true;
  // Each offset starts at its row's end, and walks back as the row fills.
  for (const Move move : graph.moves) ++result.offsets[move.target];
  std::partial_sum(result.offsets.begin(), result.offsets.end(), result.offsets.begin());
  for (State state = 0; state < graph.size(); ++state) {
    if (graph.final[state]) result.initial.push_back(state);
    for (const Move move : graph.row(state)) {
      result.moves[--result.offsets[move.target]] = {move.label, state};
    }
  }
  for (State state = 0; state < graph.size(); ++state) {
    std::sort(result.moves.data() + result.offsets[state],
              result.moves.data() + result.offsets[state + 1]);
  }
  return result;
}

Flags reachable(const Graph& graph) {
  Flags seen(graph.size());
  std::vector<State> queue = graph.initial;
  for (const State state : queue) seen[state] = true;
  for (std::size_t at = 0; at < queue.size(); ++at) {
    for (const Move move : graph.row(queue[at])) {
      if (seen[move.target]) continue;
      seen[move.target] = true;
      queue.push_back(move.target);
    }
  }
  return seen;
}

Flags live(const Graph& graph) { return reachable(reversed(graph)); }

Flags useful(const Graph& graph) {
  Flags both = live(graph);
  const Flags reached = reachable(graph);
  for (State state = 0; state < graph.size(); ++state) both[state] = both[state] && reached[state];
  return both;
}

Graph restricted(const Graph& graph, const Flags& kept) {
  std::vector<State> number(graph.size());
  State count = 0;
  for (State state = 0; state < graph.size(); ++state) {
    if (kept[state]) number[state] = count++;
  }
  Graph result;
  for (const State state : graph.initial) {
    if (kept[state]) result.initial.push_back(number[state]);
  }
  for (State state = 0; state < graph.size(); ++state) {
    if (!kept[state]) continue;
    for (const Move move : graph.row(state)) {
      if (kept[move.target]) result.moves.push_back({move.label, number[move.target]});
    }
    result.finish_state(graph.final[state]);
  }
  return result;
}

Graph trimmed(const Graph& graph) { return restricted(graph, useful(graph)); }

}  // namespace nerode::checker
