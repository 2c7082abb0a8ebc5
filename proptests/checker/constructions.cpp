#include "checker/constructions.h"

#include <array>

#include "checker/sequence_table.h"
#include "checker/subsets.h"

namespace nerode::checker {
namespace {

void push_shifted(Graph& graph, std::span<const Move> row, State shift) {
  for (const Move move : row) graph.moves.push_back({move.label, move.target + shift});
}

// The states of `graph`, none of them final, and then a hub: an ε-move leads to it from each
// state that was final, and from it to each of `entries`.
Graph through_hub(const Graph& graph, const std::vector<State>& entries, bool hub_is_final) {
  Graph result{.initial = graph.initial};
  for (State state = 0; state < graph.size(); ++state) {
    push_shifted(result, graph.row(state), 0);
    if (graph.final[state]) result.moves.push_back({kEpsilon, graph.size()});
    result.finish_state(false);
  }
  for (const State entry : entries) result.moves.push_back({kEpsilon, entry});
  result.finish_state(hub_is_final);
  return result;
}

State pair_number(SequenceTable& pairs, State left, State right) {
  return pairs.intern(std::array{left, right});
}

}  // namespace

Graph side_by_side(Graph left, const Graph& right) {
  const State shift = left.size();
  for (const State state : right.initial) left.initial.push_back(state + shift);
  for (State state = 0; state < right.size(); ++state) {
    push_shifted(left, right.row(state), shift);
    left.finish_state(right.final[state]);
  }
  return left;
}

Graph concatenated(const Graph& left, const Graph& right) {
  std::vector<State> entries = right.initial;
  for (State& entry : entries) entry += left.size() + 1;
  Graph result = side_by_side(through_hub(left, entries, false), right);
  result.initial = left.initial;
  return result;
}

Graph starred(const Graph& graph) {
  Graph result = through_hub(graph, graph.initial, true);
  result.initial = {graph.size()};
  return result;
}

Graph intersected(const Graph& left, const Graph& right) {
  Graph result;
  SequenceTable pairs;
  for (const State p : left.initial) {
    for (const State q : right.initial) result.initial.push_back(pair_number(pairs, p, q));
  }
  for (State pair = 0; pair < pairs.size(); ++pair) {
    const State p = pairs[pair][0];
    const State q = pairs[pair][1];
    for (const Move move : left.row(p)) {
      if (move.label == kEpsilon) {
        result.moves.push_back({kEpsilon, pair_number(pairs, move.target, q)});
        continue;
      }
      for (const Move answer : right.row(q, move.label)) {
        result.moves.push_back({move.label, pair_number(pairs, move.target, answer.target)});
      }
    }
    for (const Move move : right.row(q, kEpsilon)) {
      result.moves.push_back({kEpsilon, pair_number(pairs, p, move.target)});
    }
    result.finish_state(left.final[p] && right.final[q]);
  }
  return result;
}

Graph subtracted(const Graph& left, const Graph& right) {
  Graph result;
  SequenceTable pairs;
  LazyDfa excluded(right);
  for (const State p : left.initial) {
    result.initial.push_back(pair_number(pairs, p, excluded.start()));
  }
  for (State pair = 0; pair < pairs.size(); ++pair) {
    const State p = pairs[pair][0];
    const State subset = pairs[pair][1];
    for (const Move move : left.row(p)) {
      const State after = move.label == kEpsilon ? subset : excluded.next(subset, move.label);
      result.moves.push_back({move.label, pair_number(pairs, move.target, after)});
    }
    result.finish_state(left.final[p] && !excluded.is_final(subset));
  }
  return result;
}

Graph all_words(const std::vector<Symbol>& symbols) {
  Graph result{.initial = {0}};
  for (const Symbol symbol : symbols) result.moves.push_back({symbol, 0});
  result.finish_state(true);
  return result;
}

Graph without_epsilon(const Graph& graph) {
  Graph result{.initial = {graph.size()}};
  EpsilonCloser closer(graph);
  std::vector<State> closure;
  const auto add_state_for_closure = [&] {
    closer.close(closure);
    bool is_final = false;
    for (const State member : closure) {
      is_final = is_final || graph.final[member];
      for (const Move move : graph.row(member)) {
        if (move.label != kEpsilon) result.moves.push_back(move);
      }
    }
    result.finish_state(is_final);
  };
  // A state that no symbol leads to will be unreachable, and its closure may be large.
  Flags entered(graph.size());
  for (const Move move : graph.moves) {
    if (move.label != kEpsilon) entered[move.target] = true;
  }
  for (State state = 0; state < graph.size(); ++state) {
    closure.assign(entered[state] ? 1 : 0, state);
    add_state_for_closure();
  }
  closure = graph.initial;
  add_state_for_closure();
  return result;
}

}  // namespace nerode::checker
