// The check of trim, and the sets of states behind it.
#include <algorithm>
#include <unordered_map>

#include "checker/bisimulation.h"
#include "checker/checker.h"
#include "checker/constructions.h"
#include "checker/verdicts.h"

namespace nerode::checker {
namespace {

Verdict usefulness_verdict(Operand result, const Graph& graph) {
  const Flags reached = reachable(graph);
  const Flags alive = live(graph);
  if (graph.size() == 1 && graph.moves.empty() && !alive[0]) return {};
  for (State state = 0; state < num_states_of(result); ++state) {
    if (!reached[state]) return state_fault(result, state, "is unreachable");
    if (!alive[state]) return state_fault(result, state, "is dead: it leads to no final state");
  }
  return {};
}

// Names a state of a bisimulation class of which the result has more than the input.
Verdict surplus_verdict(const Graph& expected, Operand result, const Graph& graph) {
  const std::vector<std::uint32_t> block = bisimulation_blocks(side_by_side(expected, graph));
  std::vector<std::uint32_t> unmatched(block.size());
  for (State state = 0; state < expected.size(); ++state) ++unmatched[block[state]];
  State state = 0;
  while (state + 1 < num_states_of(result) && unmatched[block[expected.size() + state]]-- > 0) {
    ++state;
  }
  return state_fault(result, state,
                     "is one too many: the input has " + std::to_string(expected.size()) +
                         " useful states, and the result has " + std::to_string(graph.size()));
}

// For a result that is not the useful part of the input, even up to bisimulation. Where it keeps
// the input's names, they show which state has changed.
Verdict changed_state_verdict(Operand input, const Graph& original, Operand result,
                              const Graph& graph) {
  const Flags kept = useful(original);
  std::unordered_map<std::string, State> named;
  for (State state = 0; state < num_states_of(input); ++state) {
    if (kept[state]) named.emplace(state_name(input, state), state);
  }
  std::vector<State> namesake(graph.size(), kNoState);
  bool keeps_names = graph.size() == num_states_of(result);
  for (State state = 0; keeps_names && state < graph.size(); ++state) {
    const auto found = named.find(state_name(result, state));
    keeps_names = found != named.end();
    if (keeps_names) namesake[state] = found->second;
  }
  for (State state = 0; keeps_names && state < graph.size(); ++state) {
    std::vector<Move> has;
    std::vector<Move> had;
    for (const Move move : graph.row(state)) has.push_back({move.label, namesake[move.target]});
    for (const Move move : original.row(namesake[state])) {
      if (kept[move.target]) had.push_back(move);
    }
    std::sort(has.begin(), has.end());
    if (has != had) return state_fault(result, state, "has other moves than in the input");
    if (graph.final[state] != original.final[namesake[state]]) {
      return state_fault(result, state, "is final in only one of the input and the result");
    }
  }
  return state_fault(result, graph.initial.front(),
                     "is initial, and leads to moves that are not those of the input");
}

StateSet own_states(Operand operand, Flags (*select)(const Graph&)) {
  const Flags selected = select(SharedAlphabet{operand}.graph_of(operand));
  StateSet states(num_states_of(operand));
  for (State state = 0; state < states.size(); ++state) states[state] = selected[state];
  return states;
}

}  // namespace

StateSet reachable_states(Operand automaton) { return own_states(automaton, reachable); }

StateSet live_states(Operand automaton) { return own_states(automaton, live); }

Verdict check_trim(Operand input, Operand result) {
  const SharedAlphabet alphabet{input, result};
  const Graph graph = alphabet.graph_of(result);
  if (Verdict verdict = usefulness_verdict(result, graph); !verdict) return verdict;

  const Graph original = alphabet.graph_of(input);
  const Graph expected = trimmed(original);
  // A right result is bisimilar to `expected` and needs no subsets, so they only look for a word.
  const std::size_t budget = 10'000'000 + 8 * (expected.moves.size() + graph.moves.size());
  const Comparison comparison = compare_languages(expected, graph, budget);
  if (comparison.outcome == Comparison::undecided) {
    if (!graph.initial.empty()) return changed_state_verdict(input, original, result, graph);
    return {.reason = "the result has no initial state"};
  }
  if (Verdict verdict = language_verdict(comparison, alphabet); !verdict) return verdict;

  // A format with one start state adds a state, and so does the empty language.
  const bool may_add_start = expected.initial.size() != 1 && graph.initial.size() <= 1;
  if (graph.size() <= expected.size() + (may_add_start ? 1 : 0)) return {};
  return surplus_verdict(expected, result, graph);
}

}  // namespace nerode::checker
