// One serial breadth-first search over the blocks both merges and renumbers. While a DFA stays in
// the cache, that beats the explorer followed by a quotient, as in minimize/partial-dfa/10000.
#include <array>

#include "containers/blocks.h"
#include "graph/graph.h"
#include "kernels/canonical_order.h"
#include "kernels/refinement/refinement.h"

namespace nerode {
namespace {

constexpr std::size_t kLongRow = 8;

// Gives blocks their ids in the order in which they are asked for.
struct BlockQueue {
  static constexpr State kUnmet = kNoState - 1;

  State id_of(State state) { return id_of_block(representatives[state + 1]); }
  State id_of_block(std::uint32_t block) {
    if (ids[block] != kUnmet) [[likely]] {
      return ids[block];
    }
    leaders[size] = block - 1;
    return ids[block] = static_cast<State>(size++);
  }

  [[nodiscard]] StateSet final_ids(const Dfa& dfa, Job& job) const {
    const Blocks final = to_blocks(dfa.final_states());
    return states_where(size, job, [bits = final.data(), states = leaders](std::size_t id) {
      return contains(bits, states[id]);
    });
  }

  const std::uint32_t* representatives;
  /// By block.
  State* ids;
  /// The representative of each id's block, as a state.
  State* leaders;
  std::size_t size = 0;
};

// In short rows a new block is too common for a branch. So a batch of rows first lists the targets
// that were unmet before it, and those are nearly all new. Returns the end of the cells written.
State* write_short_rows(const TableGraph graph, BlockQueue& queue, State* out) {
  constexpr std::size_t kBatch = 32;
  std::array<State, kBatch * kLongRow> unmet;
  const std::uint32_t* const representatives = queue.representatives;
  const State* const ids = queue.ids;
  for (std::size_t id = 0; id < queue.size;) {
    State* const batch = out;
    std::size_t count = 0;
    for (const std::size_t end = std::min(queue.size, id + kBatch); id < end; ++id) {
      for (const State target : std::span(graph.row(queue.leaders[id]), graph.width)) {
        const std::uint32_t block = *out++ = representatives[target + 1];
        unmet[count] = target;
        count += ids[block] == BlockQueue::kUnmet ? 1 : 0;
      }
    }
    for (const State target : std::span(unmet.data(), count)) queue.id_of(target);
    for (State& cell : std::span(batch, out)) cell = ids[cell];
  }
  return out;
}

// With kIsDiscrete, each state is its own block, which saves a load for each cell.
template <bool kIsDiscrete>
State* write_long_rows(const TableGraph graph, BlockQueue& queue, State* out) {
  for (State id = 0; id < queue.size; ++id) {
#pragma GCC unroll 2
    for (const State target : std::span(graph.row(queue.leaders[id]), graph.width)) {
      *out++ = kIsDiscrete ? queue.id_of_block(target + 1) : queue.id_of(target);
    }
  }
  return out;
}

Dfa ordered_table(const Dfa& dfa, std::size_t blocks, BlockQueue queue, Job& job) {
  const TableGraph graph(dfa);
  auto table = job.buffer<State>(blocks * graph.width);
  const auto write = graph.width < kLongRow   ? write_short_rows
                     : blocks == graph.states ? write_long_rows<true>
                                              : write_long_rows<false>;
  table.resize(write(graph, queue, table.data()) - table.data());
  return {dfa.alphabet(), dfa.classes(), std::move(table), queue.final_ids(dfa, job)};
}

Dfa ordered_rows(const Dfa& dfa, std::size_t blocks, BlockQueue queue, Job& job) {
  const RowGraph graph(dfa.rows());
  auto offsets = job.buffer<std::uint32_t>(blocks + 1);
  auto moves = job.buffer<Move>(dfa.rows().size());
  std::uint32_t count = offsets[0] = 0;
  for (State id = 0; id < queue.size; ++id) {
    for_each_move(graph, queue.leaders[id], [&](Label label, State target) {
      const State next = queue.id_of(target);
      if (next != kNoState) moves[count++] = {label, next};
    });
    offsets[id + 1] = count;
  }
  offsets.resize(queue.size + 1);
  moves.resize(count);
  return {dfa.alphabet(), dfa.classes(), MoveTable(std::move(offsets), std::move(moves), false),
          queue.final_ids(dfa, job)};
}

}  // namespace

Dfa ordered_quotient(const Dfa& dfa, const Representatives& representatives, Job& job) {
  if (representatives[dfa.initial_state() + 1] == 0) return without_words(dfa);
  State blocks = 0;
  for (std::size_t index = 1; index < representatives.size(); ++index) {
    blocks += representatives[index] == static_cast<State>(index) ? 1 : 0;
  }
  if (blocks == dfa.num_states() && has_canonical_order(dfa, job)) return dfa;

  job.trace("refine/ordered-quotient");
  auto ids = job.filled<State>(representatives.size(), BlockQueue::kUnmet);
  ids[0] = kNoState;
  auto leaders = job.buffer<State>(blocks);
  BlockQueue queue{representatives.data(), ids.data(), leaders.data()};
  queue.id_of(dfa.initial_state());
  Dfa quotient = dfa.is_dense() ? ordered_table(dfa, blocks, queue, job)
                                : ordered_rows(dfa, blocks, queue, job);
  const std::size_t cells = quotient.table().size() + quotient.rows().size();
  job.tick(cells);
  job.account("quotient", {8 * (cells + ids.size()), 2 * cells, 8 * ids.size()});
  return quotient;
}

}  // namespace nerode
