#include "containers/blocks.h"
#include "containers/ranks.h"
#include "graph/graph.h"
#include "kernels/refinement/refinement.h"

namespace nerode {

Dfa without_words(const Dfa& dfa) {
  return {dfa.alphabet(), dfa.classes(), Buffer<State>(dfa.classes().size(), kNoState),
          StateSet(1)};
}

Dfa quotient_by_representatives(Dfa dfa, const Representatives& representatives, Job& job) {
  if (representatives[dfa.initial_state() + 1] == 0) return without_words(dfa);
  const Blocks leading = blocks_where(dfa.num_states(), job,
                                      [of_states = representatives.data() + 1](std::size_t state) {
                                        return of_states[state] == static_cast<State>(state) + 1;
                                      });
  const Ranks ranks(leading, job);
  const std::size_t blocks = ranks.size();
  if (blocks == dfa.num_states()) {
    job.account("quotient", {4 * blocks});
    return dfa;
  }

  const Buffer<State> kept = list_members(leading, job);
  // Where nearly all states lead, asking the ranks first saves a miss in `representatives`.
  const bool asks_ranks = blocks >= dfa.num_states() - dfa.num_states() / 16;
  const auto id_of = [&](State state) {
    if (state == kNoState) return kNoState;
    if (asks_ranks && ranks.contains(state)) return ranks.rank(state);
    return representatives[state + 1] == 0 ? kNoState : ranks.rank(representatives[state + 1] - 1);
  };
  StateSet final = states_where(blocks, job, [&](State id) { return dfa.is_final(kept[id]); });
  const State initial = id_of(dfa.initial_state());

  if (dfa.is_dense()) {
    const TableGraph graph(dfa);
    auto table = job.buffer<State>(blocks * graph.width);
    job.run(job.split(blocks, graph.row_cost()), [&](Chunk chunk) {
      State* out = table.data() + chunk.begin * graph.width;
      for (std::size_t id = chunk.begin; id < chunk.end; ++id) {
        for (const State target : std::span(graph.row(kept[id]), graph.width))
          *out++ = id_of(target);
      }
    });
    job.account("quotient",
                {4 * dfa.num_states() + 8 * (table.size() + blocks), table.size(), ranks.bytes()});
    return {dfa.alphabet(), dfa.classes(), std::move(table), std::move(final), initial};
  }

  const RowGraph graph(dfa.rows());
  const Chunks rows = job.split(blocks, graph.row_cost());
  const auto starts = job.prefix_sums(rows, [&](Chunk chunk) {
    std::size_t count = 0;
    for (std::size_t id = chunk.begin; id < chunk.end; ++id) {
      for_each_move(graph, kept[id], [&](Label, State target) {
        count += representatives[target + 1] != 0 ? 1 : 0;
      });
    }
    return count;
  });
  auto offsets = job.buffer<std::uint32_t>(blocks + 1);
  auto moves = job.buffer<Move>(starts.back());
  offsets[0] = 0;
  job.run(rows, [&](Chunk chunk) {
    auto next = static_cast<std::uint32_t>(starts[chunk.index]);
    for (std::size_t id = chunk.begin; id < chunk.end; ++id) {
      for_each_move(graph, kept[id], [&](Label label, State target) {
        if (representatives[target + 1] != 0) moves[next++] = {label, id_of(target)};
      });
      offsets[id + 1] = next;
    }
  });
  return {dfa.alphabet(), dfa.classes(), MoveTable(std::move(offsets), std::move(moves), false),
          std::move(final), initial};
}

}  // namespace nerode
