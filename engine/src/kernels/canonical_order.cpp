#include "kernels/canonical_order.h"

#include "containers/blocks.h"
#include "graph/graph.h"
#include "kernels/explorer/explorer.h"

namespace nerode {
namespace {

// Rows are in canonical order if, read one after another, they never name a state before all
// smaller ones, and each state is named before its own row. The first `named` states were named
// before these rows. States are compared as signed, which makes kNoState the least.
template <class Graph>
[[gnu::flatten]] bool continues_order(const Graph& graph, Chunk rows, std::int32_t named) {
  bool skips = false;
  const auto name = [&](State target) {
    skips |= static_cast<std::int32_t>(target) > named;
    named += static_cast<std::int32_t>(target) == named ? 1 : 0;
  };
  for (auto state = static_cast<State>(rows.begin); state < rows.end;) {
    if (state >= static_cast<State>(named)) return false;
    // No row can skip a state once all are named.
    if (static_cast<State>(named) == graph.states) break;
    // All rows that are named already make one flat loop.
    const State end = std::min<State>(named, rows.end);
    for_each_target(graph, std::exchange(state, end), end, name);
  }
  return !skips;
}

// Flattened, or the maximum would stay in memory and the loop scalar.
template <class Graph>
[[gnu::flatten]] std::int32_t greatest_target(const Graph& graph, Chunk rows) {
  std::int32_t greatest = 0;
  for_each_target(graph, rows.begin, rows.end, [&](State target) {
    greatest = std::max(greatest, static_cast<std::int32_t>(target));
  });
  return greatest;
}

template <class Graph>
bool is_canonical(const Graph& graph, Job& job) {
  // Most other orders show in the first rows.
  if (!continues_order(graph, {0, 0, std::min<std::size_t>(graph.states, 8), 0}, 1)) return false;
  const Chunks chunks = job.split_stream(graph.states, graph.row_cost());
  if (chunks.count() == 1) return continues_order(graph, {0, 0, graph.states, 0}, 1);
  std::vector<std::int32_t> named(chunks.count() + 1, 1);
  job.run(chunks, [&](Chunk chunk) { named[chunk.index + 1] = greatest_target(graph, chunk) + 1; });
  for (std::size_t index = 1; index < named.size(); ++index) {
    named[index] = std::max(named[index], named[index - 1]);
  }
  // Later rows mostly name nothing new, so threads take chunks by turns.
  return job.all_of({chunks.items, chunks.size, true}, [&](Chunk chunk) {
    const std::int32_t before = named[chunk.index];
    if (before == named[chunk.index + 1]) return chunk.end <= static_cast<State>(before);
    return continues_order(graph, chunk, before);
  });
}

// A state's key is its old id plus one, which makes kNoState the explorer's "no move".
template <class Graph>
class OldStates final : public StateSpace {
 public:
  explicit OldStates(const Graph& graph) : graph_(graph), cost_(graph.row_cost()) {}

  std::size_t prepare(std::size_t /*states_expanded*/) override { return cost_; }

  void expand(const KeyList& states, Chunk chunk, Successors& out) override {
    if constexpr (Graph::kIsTable) {
      // A loop of two cells would cost more than the cells.
      if (graph_.width == 2) return list_rows<2>(states, chunk, out);
    }
    list_rows<0>(states, chunk, out);
  }

 private:
  template <std::size_t kWidth>
  void list_rows(const KeyList& states, Chunk chunk, Successors& out) const {
    constexpr std::size_t kLookahead = 48;
    const std::uint32_t* const keys = states.words.data();
    Graph graph = graph_;
    if constexpr (kWidth != 0) graph.width = kWidth;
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
        out.end_row();
      }
    }
  }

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
                               .starts_on_bitmap = true},
                              {&start, 1}, job);
  StateSet final = states_where(found.num_states, job,
                                [&](State id) { return dfa.is_final(found.keys.words[id] - 1); });
  job.account("final states", {4 * found.num_states, found.num_states, dfa.num_states() / 8});
  return std::move(found).to_dfa(dfa.alphabet(), dfa.classes(), std::move(final));
}

}  // namespace

bool has_canonical_order(const Dfa& dfa, Job& job) {
  return dfa.initial_state() == 0 && with_graph(dfa, [&](const auto& graph) {
           if (!is_canonical(graph, job)) return false;
           job.trace("order/kept");
           job.account("order check", {4 * graph.states * (graph.row_cost() - 1)});
           return true;
         });
}

Dfa in_canonical_order(Dfa dfa, Job& job) {
  if (has_canonical_order(dfa, job)) return dfa;
  job.trace("order/renumbered");
  return with_graph(dfa, [&](const auto& graph) { return renumbered(dfa, graph, job); });
}

}  // namespace nerode
