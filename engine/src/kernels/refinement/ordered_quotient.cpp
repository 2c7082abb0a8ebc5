// One serial breadth-first search over the blocks both merges and renumbers. While a DFA stays in
// the cache, that beats the explorer followed by a quotient, as in minimize/partial-dfa/10000.
#include <functional>

#include "containers/blocks.h"
#include "graph/graph.h"
#include "kernels/canonical_order.h"
#include "kernels/refinement/refinement.h"

namespace nerode {
namespace {

// Lists blocks in the order in which they are met. Looking up a level's blocks, meeting them and
// numbering them are separate loops, so that none has a branch or waits for its own stores.
class BlockQueue {
 public:
  BlockQueue(const Representatives& representatives, State initial, std::size_t blocks, Job& job)
      : is_unmet_(job.filled<std::uint8_t>(representatives.size(), 1)),
        queue_(job.buffer<std::uint32_t>(blocks + 1)) {
    is_unmet_[0] = 0;
    meet(std::span(&representatives[initial + 1], 1), std::identity());
  }

  /// Valid during later calls of meet().
  [[nodiscard]] std::span<const std::uint32_t> from(std::size_t id) const {
    return {queue_.data() + id, size_ - id};
  }

  template <class Cell, class BlockOf>
  void meet(std::span<Cell> cells, BlockOf block_of) {
    if (size_ + 1 == queue_.size()) return;
    std::uint8_t* const is_unmet = is_unmet_.data();
    std::uint32_t* end = queue_.data() + size_;
#pragma GCC unroll 4
    for (const Cell& cell : cells) {
      const std::uint32_t block = std::invoke(block_of, cell);
      *end = block;
      end += std::exchange(is_unmet[block], 0);
    }
    size_ = end - queue_.data();
  }

  /// Replaces the blocks in `cells` by their ids, and returns the ids that are final.
  template <class Cell, class BlockOf>
  StateSet number(Buffer<Cell>& cells, BlockOf block_of, const Dfa& dfa, Job& job) const {
    auto ids = job.buffer<State>(is_unmet_.size());
    ids[0] = kNoState;
    for (std::size_t id = 0; id < size_; ++id) ids[queue_[id]] = static_cast<State>(id);
#pragma GCC unroll 4
    for (Cell& cell : cells) std::invoke(block_of, cell) = ids[std::invoke(block_of, cell)];
    job.tick(cells.size());
    job.account("quotient", {12 * (cells.size() + size_), 3 * cells.size(), 9 * ids.size()});
    const Blocks final = to_blocks(dfa.final_states());
    return states_where(size_, job,
                        [&](std::size_t id) { return contains(final.data(), queue_[id] - 1); });
  }

 private:
  Buffer<std::uint8_t> is_unmet_;
  // Has room for one more than all blocks.
  Buffer<std::uint32_t> queue_;
  std::size_t size_ = 0;
};

Dfa ordered_table(const Dfa& dfa, const std::uint32_t* representatives, std::size_t blocks,
                  BlockQueue& queue, Job& job) {
  const TableGraph graph(dfa);
  auto table = job.buffer<State>(blocks * graph.width);
  State* out = table.data();
  for (std::size_t id = 0; !queue.from(id).empty();) {
    State* const level = out;
    for (const std::uint32_t block : queue.from(id)) {
#pragma GCC unroll 4
      for (const State target : std::span(graph.row(block - 1), graph.width)) {
        *out++ = representatives[target + 1];
      }
      ++id;
    }
    queue.meet(std::span(level, out), std::identity());
  }
  table.resize(out - table.data());
  StateSet final = queue.number(table, std::identity(), dfa, job);
  return {dfa.alphabet(), dfa.classes(), std::move(table), std::move(final)};
}

Dfa ordered_rows(const Dfa& dfa, const std::uint32_t* representatives, std::size_t blocks,
                 BlockQueue& queue, Job& job) {
  const RowGraph graph(dfa.rows());
  auto offsets = job.buffer<std::uint32_t>(blocks + 1);
  auto moves = job.buffer<Move>(dfa.rows().size());
  Move* out = moves.data();
  offsets[0] = 0;
  std::size_t id = 0;
  while (!queue.from(id).empty()) {
    Move* const level = out;
    for (const std::uint32_t block : queue.from(id)) {
      for_each_move(graph, block - 1, [&](Label label, State target) {
        *out = {label, representatives[target + 1]};
        out += out->target != 0 ? 1 : 0;
      });
      offsets[++id] = static_cast<std::uint32_t>(out - moves.data());
    }
    queue.meet(std::span(level, out), &Move::target);
  }
  offsets.resize(id + 1);
  moves.resize(offsets.back());
  StateSet final = queue.number(moves, &Move::target, dfa, job);
  return {dfa.alphabet(), dfa.classes(), MoveTable(std::move(offsets), std::move(moves), false),
          std::move(final)};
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
  BlockQueue queue(representatives, dfa.initial_state(), blocks, job);
  return dfa.is_dense() ? ordered_table(dfa, representatives.data(), blocks, queue, job)
                        : ordered_rows(dfa, representatives.data(), blocks, queue, job);
}

}  // namespace nerode
