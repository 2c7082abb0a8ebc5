#include "kernels/canonical_order.h"

#include "kernels/blocks.h"
#include "kernels/explorer.h"
#include "kernels/graph.h"

namespace nerode::kernels {
namespace {

// Rows are in canonical order if, read one after another, they never name a state before all
// smaller ones, and each state is named before its own row.
struct StretchOfRows {
  /// The states that must have been named before the stretch, and that are named after it.
  State needed = 0;
  State named = 0;
};

template <class Graph>
StretchOfRows scan_rows(const Graph& graph, std::size_t begin, std::size_t end) {
  StretchOfRows stretch;
  const auto name = [&stretch](State target) {
    // kNoState + 1 is 0, so a missing move changes nothing.
    const State count = target + 1;
    if (count > stretch.named + 1) stretch.needed = std::max(stretch.needed, target);
    stretch.named = std::max(stretch.named, count);
  };
  for (auto state = static_cast<State>(begin); state < end; ++state) {
    if (state >= stretch.named) stretch.needed = std::max(stretch.needed, state + 1);
    if constexpr (Graph::kIsTable) {
      for (const State target : std::span(graph.row(state), graph.width)) name(target);
    } else {
      for_each_move(graph, state, [&](Label, State target) { name(target); });
    }
  }
  return stretch;
}

template <class Graph>
bool is_canonical(const Graph& graph, Job& job) {
  // Most other orders show in the first rows.
  if (scan_rows(graph, 0, std::min<std::size_t>(graph.states, 8)).needed > 1) return false;
  const Chunks chunks = job.split_stream(graph.states, graph.row_cost());
  std::vector<StretchOfRows> stretches(chunks.count());
  job.run(chunks,
          [&](Chunk chunk) { stretches[chunk.index] = scan_rows(graph, chunk.begin, chunk.end); });
  State named = 1;
  for (const StretchOfRows stretch : stretches) {
    if (stretch.needed > named) return false;
    named = std::max(named, stretch.named);
  }
  return true;
}

// A state's key is its old id plus one, which makes kNoState the explorer's "no move".
template <class Graph>
class OldStates final : public StateSpace {
 public:
  explicit OldStates(const Graph& graph) : graph_(graph), cost_(graph.row_cost()) {}

  std::size_t prepare(std::size_t /*states_expanded*/) override { return cost_; }

  void expand(const KeyList& states, Chunk chunk, Successors& out) override {
    constexpr std::size_t kLookahead = 24;
    const std::uint32_t* const keys = states.words.data();
    const Graph graph = graph_;
    if constexpr (Graph::kIsTable) out.keys.words.resize((chunk.end - chunk.begin) * graph.width);
    std::uint32_t* next = out.keys.words.data();
    for (std::size_t index = chunk.begin; index < chunk.end; ++index) {
      if (index + 2 * kLookahead < chunk.end)
        graph.prefetch_start(keys[index + 2 * kLookahead] - 1);
      if (index + kLookahead < chunk.end) graph.prefetch_row(keys[index + kLookahead] - 1);
      const State state = keys[index] - 1;
      if constexpr (Graph::kIsTable) {
        for (const State target : std::span(graph.row(state), graph.width)) *next++ = target + 1;
      } else {
        for_each_move(graph, state, [&](Label label, State target) {
          out.labels.push_back(label);
          out.keys.words.push_back(target + 1);
        });
        out.row_ends.push_back(static_cast<std::uint32_t>(out.labels.size()));
      }
    }
  }

 private:
  Graph graph_;
  std::size_t cost_;
};

template <class Graph>
Dfa renumbered(const Dfa& dfa, const Graph& graph, Job& job) {
  OldStates<Graph> space(graph);
  const std::uint32_t start = dfa.initial_state() + 1;
  Exploration found = explore(space,
                              {.num_classes = dfa.classes().size(),
                               .key_width = 1,
                               .has_full_rows = Graph::kIsTable,
                               .key_bound = dfa.num_states() + 1,
                               .fills_key_range = true},
                              {&start, 1}, job);
  StateSet final = states_where(found.num_states, job,
                                [&](State id) { return dfa.is_final(found.keys.words[id] - 1); });
  return std::move(found).to_dfa(dfa.alphabet(), dfa.classes(), std::move(final));
}

}  // namespace

Dfa in_canonical_order(const Dfa& dfa, Job& job) {
  return with_graph(dfa, [&](const auto& graph) {
    const bool is_ordered = dfa.initial_state() == 0 && is_canonical(graph, job);
    job.trace(is_ordered ? "order/kept" : "order/renumbered");
    return is_ordered ? dfa : renumbered(dfa, graph, job);
  });
}

}  // namespace nerode::kernels
