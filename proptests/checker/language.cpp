#include "checker/language.h"

#include <algorithm>
#include <cstdint>
#include <map>
#include <utility>

#include "checker/bisimulation.h"
#include "checker/constructions.h"
#include "checker/subsets.h"

namespace nerode::checker {
namespace {

// Union-find over the states of both sides, which share their empty subset.
class PairedStates {
 public:
  // Returns false if the two were together already.
  bool merge(State left, State right) {
    const std::uint32_t a = root(left == kNoState ? 0 : 2 * left + 1);
    const std::uint32_t b = root(right == kNoState ? 0 : 2 * right + 2);
    parent_[std::max(a, b)] = std::min(a, b);
    return a != b;
  }

 private:
  std::uint32_t root(std::uint32_t node) {
    while (parent_.size() <= node) parent_.push_back(static_cast<std::uint32_t>(parent_.size()));
    while (parent_[node] != node) {
      parent_[node] = parent_[parent_[node]];
      node = parent_[node];
    }
    return node;
  }

  std::vector<std::uint32_t> parent_;
};

// The states that one word leads to. The word is that of step `previous`, and then `symbol`.
struct WalkStep {
  State left;
  State right;
  std::uint32_t previous;
  Symbol symbol;
};

Word word_of_step(const std::vector<WalkStep>& steps, std::uint32_t at) {
  Word word;
  for (; at != 0; at = steps[at].previous) word.push_back(steps[at].symbol);
  std::reverse(word.begin(), word.end());
  return word;
}

Comparison walk_together(const Graph& left_graph, const Graph& right_graph, std::size_t budget) {
  LazyDfa left(left_graph);
  LazyDfa right(right_graph);
  PairedStates paired;
  paired.merge(left.start(), right.start());
  std::vector<WalkStep> steps{{left.start(), right.start(), 0, kNoSymbol}};
  for (std::uint32_t at = 0; at < steps.size(); ++at) {
    const bool left_accepts = left.is_final(steps[at].left);
    if (left_accepts != right.is_final(steps[at].right)) {
      return {left_accepts ? Comparison::only_left_accepts : Comparison::only_right_accepts,
              word_of_step(steps, at)};
    }
    if (left.work() + right.work() > budget) return {Comparison::undecided};
    auto left_row = left.row(steps[at].left);
    auto right_row = right.row(steps[at].right);
    while (!left_row.empty() || !right_row.empty()) {
      const Symbol symbol = std::min(left_row.empty() ? kNoSymbol : left_row.front().label,
                                     right_row.empty() ? kNoSymbol : right_row.front().label);
      const auto take = [symbol](std::span<const Move>& row) {
        if (row.empty() || row.front().label != symbol) return kNoState;
        return std::exchange(row, row.subspan(1)).front().target;
      };
      const WalkStep step{take(left_row), take(right_row), at, symbol};
      if (paired.merge(step.left, step.right)) steps.push_back(step);
    }
  }
  return {};
}

// Whether each initial state of one is bisimilar to an initial state of the other.
bool are_bisimilar(const Graph& left, const Graph& right) {
  const std::vector<std::uint32_t> block = bisimulation_blocks(side_by_side(left, right));
  Flags starts_left(block.size());
  Flags starts_right(block.size());
  for (const State state : left.initial) starts_left[block[state]] = true;
  for (const State state : right.initial) starts_right[block[left.size() + state]] = true;
  return starts_left == starts_right;
}

// Of the symbols that have the same moves throughout both graphs, the walk needs only one.
void drop_repeated_symbols(Graph& left, Graph& right) {
  std::vector<std::vector<std::uint32_t>> columns;
  State shift = 0;
  for (const Graph* graph : {&left, &right}) {
    for (State state = 0; state < graph->size(); ++state) {
      for (const Move move : graph->row(state)) {
        if (move.label == kEpsilon) continue;
        if (move.label >= columns.size()) columns.resize(move.label + 1);
        columns[move.label].insert(columns[move.label].end(), {shift + state, move.target});
      }
    }
    shift = left.size();
  }
  std::map<std::vector<std::uint32_t>, Symbol> first_with_column;
  Flags is_repeat;
  for (Symbol symbol = 0; symbol < columns.size(); ++symbol) {
    is_repeat.push_back(!first_with_column.emplace(std::move(columns[symbol]), symbol).second);
  }
  for (Graph* graph : {&left, &right}) {
    Graph thinned{.initial = graph->initial};
    for (State state = 0; state < graph->size(); ++state) {
      for (const Move move : graph->row(state)) {
        if (move.label == kEpsilon || !is_repeat[move.label]) thinned.moves.push_back(move);
      }
      thinned.finish_state(graph->final[state]);
    }
    *graph = std::move(thinned);
  }
}

}  // namespace

Comparison compare_languages(const Graph& left, const Graph& right, std::size_t budget) {
  const bool left_is_dfa = is_deterministic(left);
  const bool right_is_dfa = is_deterministic(right);
  if (left_is_dfa && right_is_dfa) return walk_together(left, right, budget);

  // Dead states would only multiply the subsets.
  Graph a = left_is_dfa ? left : trimmed(left);
  Graph b = right_is_dfa ? right : trimmed(right);
  if (!left_is_dfa && !right_is_dfa) {
    if (are_bisimilar(a, b)) return {};
    if (are_bisimilar(trimmed(without_epsilon(a)), trimmed(without_epsilon(b)))) return {};
  }
  drop_repeated_symbols(a, b);
  return walk_together(a, b, budget);
}

}  // namespace nerode::checker
