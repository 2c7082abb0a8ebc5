#include "containers/blocks.h"
#include "containers/ranks.h"
#include "graph/graph.h"
#include "nerode/ops/reachability.h"

namespace nerode {
namespace {

// Calls visit(begin, end) for each run of consecutive members within a block. The moves of a run
// take one loop, where a loop for each row would end in a mispredicted branch.
template <class Visit>
void for_each_run(const Blocks& members, Chunk chunk, Visit&& visit) {
  for (std::size_t block = chunk.begin; block < chunk.end; ++block) {
    const std::uint64_t bits = members[block];
    std::uint64_t lasts = bits & ~(bits >> 1);
    for_each_bit(bits & ~(bits << 1), 64 * block, [&](State begin) {
      visit(begin, static_cast<State>(64 * block + std::countr_zero(lasts) + 1));
      lasts &= lasts - 1;
    });
  }
}

// Only states of `linked`, a subset of `kept`, keep their moves.
Automaton restricted(const Automaton& automaton, const StateSet& kept, const StateSet& linked,
                     const Context& context) {
  Job job(context, "trim");
  const Blocks sources = to_blocks(kept);
  const Ranks ranks(sources, job);
  job.check_states(ranks.size());
  const RowGraph graph(automaton.moves());
  const Blocks targets = to_blocks(linked);
  const auto stays = [bits = targets.data()](State target) { return contains(bits, target); };

  // Where rows seem to have one length, their ends are predicted better than those of runs.
  const bool by_rows =
      graph.states != 0 && automaton.num_transitions() == graph.states * graph.degree(0);
  const auto for_each_source = [&](Chunk chunk, auto&& visit) {
    for (std::size_t block = chunk.begin; block < chunk.end; ++block) {
      for_each_bit(sources[block], 64 * block, visit);
    }
  };

  const Chunks chunks = job.split(sources.size(), 32 * graph.row_cost());
  const auto starts = job.prefix_sums(chunks, [&](Chunk chunk) {
    std::size_t count = 0;
    const auto count_moves = [&](State begin, State end) {
      for_each_target(graph, begin, end, [&](State target) { count += stays(target) ? 1 : 0; });
    };
    by_rows ? for_each_source(chunk, [&](State state) { count_moves(state, state + 1); })
            : for_each_run(sources, chunk, count_moves);
    return count;
  });
  auto offsets = job.buffer<std::uint32_t>(ranks.size() + 1);
  auto moves = job.buffer<Move>(starts.back());
  auto old_ids = job.buffer<State>(ranks.size());
  offsets[0] = 0;
  job.run(chunks, [&](Chunk chunk) {
    auto next = static_cast<std::uint32_t>(starts[chunk.index]);
    State id = ranks.rank(static_cast<State>(64 * chunk.begin));
    if (by_rows) {
      return for_each_source(chunk, [&](State state) {
        for_each_move(graph, state, [&](Label label, State target) {
          if (stays(target)) moves[next++] = {label, ranks.rank(target)};
        });
        old_ids[id] = state;
        offsets[++id] = next;
      });
    }
    // For each move of a run, and for its end, the count of moves kept before it.
    Buffer<std::uint32_t> kept_before;
    for_each_run(sources, chunk, [&](State begin, State end) {
      const std::uint32_t first = graph.offsets[begin];
      const std::span run(graph.moves + first, graph.moves + graph.offsets[end]);
      kept_before.resize(run.size() + 1);
      std::uint32_t* place = kept_before.data();
      for (const auto [label, target] : run) {
        *place++ = next;
        if (stays(target)) moves[next++] = {label, ranks.rank(target)};
      }
      *place = next;
      for (State state = begin; state < end; ++state) {
        old_ids[id] = state;
        offsets[++id] = kept_before[graph.offsets[state + 1] - first];
      }
    });
  });

  StateSet initial(ranks.size());
  for_each_state(automaton.initial_states(), [&](State state) {
    if (ranks.contains(state)) initial.set(ranks.rank(state));
  });
  StateSet final =
      states_where(ranks.size(), job, [&](State id) { return automaton.is_final(old_ids[id]); });
  job.account("restriction", {8 * graph.states + 16 * automaton.num_transitions() +
                                  12 * ranks.size() + 8 * moves.size(),
                              3 * moves.size(), ranks.bytes()});
  MoveTable table = automaton.has_epsilon_moves()
                        ? MoveTable(std::move(offsets), std::move(moves))
                        : MoveTable(std::move(offsets), std::move(moves), false);
  return Automaton({automaton.alphabet(), std::move(table), std::move(initial), std::move(final),
                    automaton.names().select(std::move(old_ids)), automaton.strings()});
}

}  // namespace

Automaton restrict_states(const Automaton& automaton, const StateSet& kept,
                          const Context& context) {
  if (kept.size() != automaton.num_states())
    throw InputError("the set needs one bit for each state");
  return kept.all() ? automaton : restricted(automaton, kept, kept, context);
}

Automaton trim(const Automaton& automaton, Keep keep, const Context& context) {
  const StateSet wanted = keep == Keep::useful      ? useful_states(automaton, context)
                          : keep == Keep::reachable ? reachable_states(automaton, context)
                                                    : live_states(automaton, context);
  const StateSet& initial = automaton.initial_states();
  if (initial.any() && !initial.intersects(wanted)) {
    // That state is dead, so all of its moves lead to states that are not wanted.
    return restricted(automaton, StateSet(wanted).set(initial.find_first()), wanted, context);
  }
  if (wanted.any()) return restrict_states(automaton, wanted, context);
  return Automaton({automaton.alphabet(), MoveTable(1, {}), StateSet(1, 1), StateSet(1)});
}

Automaton trim(const Automaton& automaton, const Context& context) {
  return trim(automaton, Keep::useful, context);
}

}  // namespace nerode
