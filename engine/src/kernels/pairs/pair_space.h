// What products share: pairs of states as the explorer's keys.
//
// A key is one word where all pairs fit, so that a dense product runs on the bitmap search, and
// otherwise two. Tasks only read the space.
#pragma once

#include <bit>
#include <utility>

#include "containers/blocks.h"
#include "kernels/explorer/explorer.h"
#include "nerode/detail/tuning.h"

namespace nerode {

struct Pair {
  State left;
  State right;
};

class PairSpace : public StateSpace {
 public:
  /// Each side's states are below its count. A pair takes about `cost` steps.
  PairSpace(std::size_t left_states, std::size_t right_states, std::size_t cost, Job& job)
      : job_(job), cost_(cost), shift_(static_cast<int>(std::bit_width(right_states))) {
    const std::size_t bound = (left_states << shift_) + 1;
    if (std::cmp_less_equal(std::bit_width(bound), job.tuning().operations.pair_key_bits)) {
      key_bound_ = bound;
    }
    starts_.clear(key_bound_ != 0 ? 1 : 2);
    job.trace(key_bound_ != 0 ? "product/one-word" : "product/two-words");
  }

  std::size_t prepare(std::size_t /*states_expanded*/) final { return cost_; }

  void add_start(Pair pair) { append(pair, starts_); }

  /// The pairs that the starts reach. is_final(Pair) is asked in parallel.
  template <class IsFinal>
  [[nodiscard]] Automaton build(const Alphabet& alphabet, bool may_have_epsilon, IsFinal is_final) {
    const std::size_t num_starts = starts_.size();
    const Shape shape = {
        .key_width = starts_.width,
        .has_full_rows = false,
        .key_bound = key_bound_,
        .starts_on_bitmap =
            key_bound_ != 0 && key_bound_ <= job_.tuning().operations.product_table_cells};
    Exploration found = explore(*this, shape, std::move(starts_), job_);
    StateSet final = states_where(
        found.num_states, job_, [&](std::size_t id) { return is_final(pair_at(found.keys, id)); });
    return std::move(found).to_nfa(alphabet, num_starts, std::move(final), may_have_epsilon, job_);
  }

 protected:
  [[nodiscard]] Pair pair_at(const KeyList& keys, std::size_t id) const {
    if (key_bound_ == 0) return {keys.words[2 * id] - 1, keys.words[2 * id + 1]};
    const std::uint64_t key = keys.words[id] - 1;
    return {static_cast<State>(key >> shift_), static_cast<State>(key & ((1ULL << shift_) - 1))};
  }
  [[nodiscard]] bool has_one_word_keys() const { return key_bound_ != 0; }
  [[nodiscard]] std::uint32_t one_word_key(Pair pair) const {
    return (pair.left << shift_ | pair.right) + 1;
  }
  void add_move(Label label, Pair target, Successors& out) const {
    out.labels.push_back(label);
    append(target, out.keys);
  }
  /// Asks for the rows that pairs a little after `id` have on one side.
  void prefetch_rows(const MoveTable& moves, const KeyList& keys, std::size_t id, Chunk chunk,
                     State Pair::*side) const {
    constexpr std::size_t kCachedMoves = 1 << 13;
    if (moves.size() <= kCachedMoves || id + 16 >= chunk.end) return;
    __builtin_prefetch(moves.offsets().data() + pair_at(keys, id + 16).*side);
    __builtin_prefetch(moves.row(pair_at(keys, id + 8).*side).data());
  }

 private:
  void append(Pair pair, KeyList& keys) const {
    if (key_bound_ != 0) return keys.words.push_back(one_word_key(pair));
    keys.words.push_back(pair.left + 1);
    keys.words.push_back(pair.right);
  }

  Job& job_;
  std::size_t cost_;
  /// The bits of the right state in a one-word key, and a bound on those keys; 0 for two words.
  int shift_;
  std::size_t key_bound_ = 0;
  KeyList starts_;
};

}  // namespace nerode
