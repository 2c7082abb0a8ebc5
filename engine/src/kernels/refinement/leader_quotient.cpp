#include "kernels/blocks.h"
#include "kernels/graph.h"
#include "kernels/refinement/refinement.h"

namespace nerode::kernels {

Dfa quotient_by_leaders(const Dfa& dfa, const Leaders& leaders, Job& job) {
  if (leaders[dfa.initial_state() + 1] == 0) {
    return {dfa.alphabet(), dfa.classes(), Buffer<State>(dfa.classes().size(), kNoState),
            StateSet(1)};
  }
  const Chunks chunks = job.split_stream(dfa.num_states());
  const auto firsts = job.prefix_sums(chunks, [&](Chunk chunk) {
    std::size_t count = 0;
    for (auto index = static_cast<State>(chunk.begin + 1); index <= chunk.end; ++index) {
      count += leaders[index] == index ? 1 : 0;
    }
    return count;
  });
  const std::size_t blocks = firsts.back();
  if (blocks == dfa.num_states()) return dfa;

  // Only the leaders' entries of `ids` are used.
  auto ids = job.buffer<State>(leaders.size());
  auto kept = job.buffer<State>(blocks);
  ids[0] = kNoState;
  job.run(chunks, [&](Chunk chunk) {
    auto id = static_cast<State>(firsts[chunk.index]);
    for (auto state = static_cast<State>(chunk.begin); id < firsts[chunk.index + 1]; ++state) {
      ids[state + 1] = id;
      kept[id] = state;
      id += leaders[state + 1] == state + 1 ? 1 : 0;
    }
  });
  const auto id_of = [&](State state) { return ids[leaders[state + 1]]; };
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
    return {dfa.alphabet(), dfa.classes(), std::move(table), std::move(final), initial};
  }

  const RowGraph graph(dfa.rows());
  const Chunks rows = job.split(blocks, graph.row_cost());
  const auto starts = job.prefix_sums(rows, [&](Chunk chunk) {
    std::size_t count = 0;
    for (std::size_t id = chunk.begin; id < chunk.end; ++id) {
      for_each_move(graph, kept[id],
                    [&](Label, State target) { count += leaders[target + 1] != 0 ? 1 : 0; });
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
        if (leaders[target + 1] != 0) moves[next++] = {label, id_of(target)};
      });
      offsets[id + 1] = next;
    }
  });
  return {dfa.alphabet(), dfa.classes(), MoveTable(std::move(offsets), std::move(moves), false),
          std::move(final), initial};
}

}  // namespace nerode::kernels
