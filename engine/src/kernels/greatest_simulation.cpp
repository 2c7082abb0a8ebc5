#include "kernels/greatest_simulation.h"

#include <algorithm>
#include <bit>
#include <deque>
#include <numeric>
#include <utility>
#include <vector>

#include "graph/move_index.h"
#include "kernels/narrow_simulation.h"
#include "nerode/detail/tuning.h"
#include "nerode/ops/reverse.h"

namespace nerode {
namespace {

// Depth-first postorder: a state comes after its successors wherever cycles allow it.
std::deque<State> successors_first(const Nfa& nfa, Budget& budget) {
  std::deque<State> order;
  StateSet entered(nfa.num_states());
  std::vector<std::pair<State, std::span<const Move>>> path;
  for (State root = 0; root < nfa.num_states(); ++root) {
    if (!entered.test_set(root)) path.emplace_back(root, nfa.moves(root));
    while (!path.empty()) {
      budget.spend(1);
      auto& [state, rest] = path.back();
      if (rest.empty()) {
        order.push_back(state);
        path.pop_back();
        continue;
      }
      const State target = rest.front().target;
      rest = rest.subspan(1);
      if (!entered.test_set(target)) path.emplace_back(target, nfa.moves(target));
    }
  }
  return order;
}

class SimulationRefiner {
 public:
  SimulationRefiner(const Nfa& nfa, Budget& budget)
      : nfa_(nfa),
        budget_(budget),
        blocks_((nfa.num_states() + 63) / 64),
        reversed_(reverse(nfa, budget.context())),
        forward_(nfa, budget.job()),
        backward_(reversed_, budget.job()),
        mask_(blocks_),
        queue_(successors_first(nfa, budget)),
        queued_(nfa.num_states()) {
    queued_.set();
  }

  Preorder run() && {
    start_rows();
    require_labels();
    while (!queue_.empty()) {
      const State target = queue_.front();
      queue_.pop_front();
      queued_.reset(target);
      propagate(target);
    }
    return {nfa_.num_states(), std::move(above_)};
  }

 private:
  using Block = std::uint64_t;

  static bool has(const Block* row, State state) {
    return (row[state / 64] >> state % 64 & 1) != 0;
  }
  void mark(State state) { mask_[state / 64] |= Block{1} << state % 64; }

  void start_rows() {
    const std::size_t cells = nfa_.num_states() * blocks_;
    budget_.job().check_memory(2 * cells * sizeof(Block));
    above_ = Buffer<Block>(cells);
    propagated_ = Buffer<Block>(cells);
    std::vector<Block> all(blocks_);
    boost::to_block_range(queued_, all.begin());
    boost::to_block_range(nfa_.final_states(), mask_.begin());
    for (State state = 0; state < nfa_.num_states(); ++state) {
      std::copy_n(nfa_.is_final(state) ? mask_.data() : all.data(), blocks_,
                  &above_[state * blocks_]);
      std::copy_n(all.data(), blocks_, &propagated_[state * blocks_]);
      budget_.job().tick(blocks_);
    }
  }

  // A state above another has moves on all of its labels.
  void require_labels() {
    std::vector<std::vector<State>> sources(nfa_.alphabet().size());
    for (State state = 0; state < nfa_.num_states(); ++state) {
      for_each_label(nfa_.moves(state),
                     [&](Label label, auto) { sources[label].push_back(state); });
    }
    for (const std::vector<State>& states : sources) {
      if (states.empty() || states.size() == nfa_.num_states()) continue;
      std::fill(mask_.begin(), mask_.end(), 0);
      for (const State state : states) mark(state);
      for (const State state : states) restrict_row(state);
    }
  }

  void restrict_row(State state) {
    Block* __restrict row = &above_[state * blocks_];
    const Block* __restrict mask = mask_.data();
    const std::size_t blocks = blocks_;
    Block lost = 0;
    for (std::size_t block = 0; block < blocks; ++block) {
      lost |= row[block] & ~mask[block];
      row[block] &= mask[block];
    }
    if (lost != 0 && !queued_.test_set(state)) queue_.push_back(state);
    budget_.spend(2 + blocks / 4);
  }

  // Returns how many states it appended.
  static std::size_t append_block(std::size_t index, Block block, std::vector<Piece>& out) {
    if (block == 0) return 0;
    for (std::uint32_t half = 0; half < 2; ++half) {
      const auto bits = static_cast<std::uint32_t>(block >> 32 * half);
      if (bits != 0) out.push_back({static_cast<std::uint32_t>(2 * index + half), bits});
    }
    return std::popcount(block);
  }

  void propagate(State target) {
    const Block* row = &above_[target * blocks_];
    Block* known = &propagated_[target * blocks_];
    kept_.clear();
    lost_.clear();
    std::size_t num_kept = 0;
    std::size_t num_lost = 0;
    for (std::size_t block = 0; block < blocks_; ++block) {
      num_kept += append_block(block, row[block], kept_);
      num_lost += append_block(block, known[block] & ~row[block], lost_);
      assert((row[block] & ~known[block]) == 0);
      known[block] = row[block];
    }
    budget_.spend(blocks_);
    if (num_lost == 0) return;

    // A lost state costs about twice a kept one, for its predecessors' moves are read again.
    const bool from_kept = num_kept <= 2 * num_lost;
    budget_.job().trace(from_kept ? "simulation/kept" : "simulation/lost");
    for_each_label(reversed_.moves(target), [&](Label label, std::span<const Move> sources) {
      std::fill(mask_.begin(), mask_.end(), 0);
      budget_.spend(backward_.for_each_target(from_kept ? kept_ : lost_, label,
                                              [&](State source) { mark(source); }));
      if (!from_kept) allow_all_but_stranded(label, known);
      for (const Move source : sources) restrict_row(source.target);
    });
  }

  // Turns a mask of suspects into one of all states but the suspects with no move into `row`.
  void allow_all_but_stranded(Label label, const Block* row) {
    std::size_t work = blocks_ / 2;
    for (std::size_t block = 0; block < blocks_; ++block) {
      Block stranded = 0;
      for (Block suspects = mask_[block]; suspects != 0; suspects &= suspects - 1) {
        const int bit = std::countr_zero(suspects);
        const auto moves = forward_.row(static_cast<State>(block * 64 + bit), label);
        const auto answer = std::find_if(moves.begin(), moves.end(),
                                         [&](Move move) { return has(row, move.target); });
        if (answer == moves.end()) stranded |= Block{1} << bit;
        work += 2 + (answer - moves.begin());
      }
      mask_[block] = ~stranded;
    }
    budget_.spend(work);
  }

  const Nfa& nfa_;
  Budget& budget_;
  std::size_t blocks_;
  Nfa reversed_;
  MoveIndex forward_;
  MoveIndex backward_;
  Buffer<Block> above_;
  /// Each row as it was when the moves into its state last agreed with it.
  Buffer<Block> propagated_;
  /// The states that restrict_row lets stay, and what the row in hand kept and lost.
  std::vector<Block> mask_;
  std::vector<Piece> kept_;
  std::vector<Piece> lost_;
  std::deque<State> queue_;
  StateSet queued_;
};

// Rows of one or two blocks, and a table of predecessors that is not mostly empty.
bool is_narrow(const Nfa& nfa, const Job& job) {
  return nfa.num_states() <= std::min<std::size_t>(128, 4 * job.tuning().kernels.tiny_states) &&
         nfa.num_states() * nfa.alphabet().size() <= 8 * nfa.num_transitions();
}

}  // namespace

Preorder greatest_simulation(const Nfa& nfa, Budget& budget) {
  if (nfa.num_states() == 0) return {};
  // Paid first, so that a small budget never allocates a large matrix.
  budget.spend(nfa.num_states() * nfa.num_states() / 8 + 8 * nfa.num_transitions());
  if (!is_narrow(nfa, budget.job())) return SimulationRefiner(nfa, budget).run();
  budget.job().trace("simulation/narrow");
  return {nfa.num_states(), narrow_simulation(Nfa(reverse(nfa, budget.context())), budget)};
}

}  // namespace nerode
