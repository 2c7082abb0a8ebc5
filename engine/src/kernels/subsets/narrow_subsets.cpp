#include <algorithm>

#include "containers/blocks.h"
#include "graph/closure.h"
#include "kernels/explorer/explorer.h"
#include "kernels/simd/vector_kernels.h"
#include "kernels/subsets/lone_search.h"
#include "kernels/subsets/subsets.h"
#include "nerode/detail/tuning.h"

namespace nerode {
namespace {

// Keys longer than a word are compared in pairs of words.
std::size_t bitset_words(std::size_t states) {
  return states <= 32 ? 1 : lone_key_width(2 * blocks_for(states));
}

void unite_into(std::uint32_t* to, const std::uint32_t* from, std::size_t words) {
  for (std::size_t word = 0; word < words; ++word) to[word] |= from[word];
}

void insert_member(std::uint32_t* subset, State state) { subset[state / 32] |= 1U << (state % 32); }

bool has_member(const std::uint32_t* subset, State state) {
  return ((subset[state / 32] >> (state % 32)) & 1) != 0;
}

// Which bit stands for each state. States that nothing reaches have none.
struct BitOrder {
  BitOrder(std::vector<State> order, std::size_t num_states)
      : states(std::move(order)), bits(num_states, kNoState) {
    for (State bit = 0; bit < states.size(); ++bit) bits[states[bit]] = bit;
  }

  std::vector<State> states;
  std::vector<State> bits;
};

// The bits of the final states that loop on every class that any state moves on. After merging, at
// most one class has no moves.
std::vector<State> universal_bits(const Automaton& nfa, const ClassMoves& merged,
                                  const BitOrder& order) {
  const std::size_t classes = merged.classes.size();
  std::vector<State> bits;
  std::vector<bool> is_used;
  for (State bit = 0; bit < order.states.size(); ++bit) {
    const State state = order.states[bit];
    const auto row = merged.moves.row(state);
    if (!nfa.is_final(state) || row.size() + 1 < classes) continue;
    std::size_t loops = 0;
    std::size_t missing = classes * (classes - 1) / 2;
    for (const auto [label, target] : row) {
      if (target != state || label == kEpsilon) continue;
      ++loops;
      missing -= label;
    }
    if (loops + 1 == classes && is_used.empty()) {
      is_used.resize(classes);
      for (const Move move : merged.moves.all()) {
        if (move.label != kEpsilon) is_used[move.label] = true;
      }
    }
    if (loops == classes || (loops + 1 == classes && !is_used[missing])) bits.push_back(bit);
  }
  return bits;
}

// Its states are the bits of a BitOrder.
class NarrowSubsets final : public StateSpace {
 public:
  NarrowSubsets(const ClassMoves& merged, const BitOrder& order, Job& job)
      : job_(job),
        kernels_(vector_kernels(job)),
        states_(order.states.size()),
        width_(bitset_words(states_)),
        row_words_(merged.classes.size() * width_),
        stride_(padded_row_words(row_words_)) {
    if (merged.moves.has_epsilon()) close_states(merged.moves, order);
    rows_ = job.zeroed<std::uint32_t>(states_ * stride_ + kRowAlignment);
    for (State state = 0; state < states_; ++state) {
      std::uint32_t* const row = aligned_rows(rows_.data()) + state * stride_;
      const auto moves = merged.moves.row(order.states[state]);
      if (closures_.empty()) {
        for (const Move move : moves)
          insert_member(row + move.label * width_, order.bits[move.target]);
        continue;
      }
      for (const auto [label, target] : moves) {
        if (label != kEpsilon) add_closure(row + label * width_, order.bits[target]);
      }
    }
  }

  [[nodiscard]] std::size_t width() const { return width_; }

  void add_closure(std::uint32_t* subset, State state) const {
    if (closures_.empty()) return insert_member(subset, state);
    unite_into(subset, &closures_[state * width_], width_);
  }

  // A subset with a universal state accepts all that any state does. Such subsets become one when
  // each takes in all states.
  void saturate(std::span<const State> universal, std::uint32_t* start) {
    if (universal.empty()) return;
    job_.trace("subsets/universal");
    std::vector<std::uint32_t> all(width_);
    std::vector<std::uint32_t> mask(width_);
    for (State state = 0; state < states_; ++state) insert_member(all.data(), state);
    for (const State state : universal) insert_member(mask.data(), state);
    const auto saturate_one = [&](std::uint32_t* subset) {
      std::uint32_t common = 0;
      for (std::size_t word = 0; word < all.size(); ++word) common |= subset[word] & mask[word];
      if (common != 0) std::copy(all.begin(), all.end(), subset);
    };
    saturate_one(start);
    for (std::size_t state = 0; state < states_; ++state) {
      std::uint32_t* const row = aligned_rows(rows_.data()) + state * stride_;
      for (std::size_t word = 0; word < row_words_; word += width_) saturate_one(row + word);
    }
  }

  std::size_t prepare(std::size_t states_expanded) override {
    // Rows of one word are made so quickly that they pay almost at once.
    const std::size_t patience = states_ <= 32 ? 1 : (states_ + 7) / 8;
    if (!tried_bytes_ && states_expanded >= job_.tuning().kernels.byte_rows_after * patience) {
      tried_bytes_ = true;
      build_byte_rows();
    }
    return (row_words_ + 1) / 2 + row_words_ / width_ + 1;
  }

  void expand(const KeyList& states, Chunk chunk, Successors& out) override {
    const std::size_t count = chunk.end - chunk.begin;
    out.keys.words.resize(count * row_words_ + stride_);
    const SuccessorRows rows{aligned_rows(rows_.data()), stride_, row_words_, width_,
                             has_byte_rows_ ? (states_ + 7) / 8 : 0};
    kernels_.unite_rows(rows, states[chunk.begin].data(), count, out.keys.words.data());
  }

 private:
  // A search from each state, which takes over the closures that are finished.
  void close_states(const MoveTable& moves, const BitOrder& order) {
    closures_.assign(states_ * width_, 0);
    Buffer<State> open;
    for (auto root = static_cast<State>(states_); root-- > 0;) {
      std::uint32_t* const closure = &closures_[root * width_];
      insert_member(closure, root);
      open.clear();
      open.push_back(order.states[root]);
      close_under_epsilon(moves, open, [&](State state) {
        const State target = order.bits[state];
        if (has_member(closure, target)) return false;
        target > root ? add_closure(closure, target) : insert_member(closure, target);
        return target < root;
      });
      job_.tick(open.size());
    }
  }

  // 32 times the rows, so it waits until the DFA has about as many states as the table has rows.
  void build_byte_rows() {
    const std::size_t bytes = (states_ + 7) / 8;
    const std::size_t words = std::max<std::size_t>(bytes, 4) * 256 * stride_;
    if (words * sizeof(std::uint32_t) > job_.tuning().kernels.successor_table_bytes) return;
    job_.trace("subsets/byte-rows");
    auto byte_rows = job_.zeroed<std::uint32_t>(words + kRowAlignment);
    for (std::size_t byte = 0; byte < bytes; ++byte) {
      std::uint32_t* const rows = aligned_rows(byte_rows.data()) + byte * 256 * stride_;
      const std::size_t members = std::min<std::size_t>(8, states_ - 8 * byte);
      for (unsigned value = 1; value < (1U << members); ++value) {
        const std::uint32_t* const rest = rows + (value & (value - 1)) * stride_;
        const std::uint32_t* const least =
            aligned_rows(rows_.data()) + (8 * byte + std::countr_zero(value)) * stride_;
        std::uint32_t* const row = rows + value * stride_;
        for (std::size_t word = 0; word < stride_; ++word) row[word] = rest[word] | least[word];
      }
    }
    rows_ = std::move(byte_rows);
    has_byte_rows_ = true;
  }

  Job& job_;
  const VectorKernels& kernels_;
  std::size_t states_;
  // The words of a subset, of a row of one subset for each class, and of that row padded to
  // vectors.
  std::size_t width_;
  std::size_t row_words_;
  std::size_t stride_;
  // Each state's ε-closure, if there are ε-moves.
  std::vector<std::uint32_t> closures_;
  // The successors of each state, or later of each value of each byte of a subset.
  Buffer<std::uint32_t> rows_;
  bool has_byte_rows_ = false;
  bool tried_bytes_ = false;
};

}  // namespace

// The states by their distance from an initial one. The first ones depend on the last symbols read,
// so with those in the low bits, subsets that follow each other in the queue get nearby keys,
// however the states were numbered. Last come those that never leave a subset, or never enter one.
std::optional<std::vector<State>> narrow_order(const Automaton& nfa, const ClassMoves& merged,
                                               const Job& job) {
  // Keys of up to twice the usual width pay if the states have many moves. A small table of short
  // rows pays however empty it is.
  constexpr std::size_t kWordsPerMove = 8;
  constexpr std::size_t kShortRow = 64;
  constexpr std::size_t kSmallTable = 1 << 15;
  const auto& tuning = job.tuning().kernels;
  const std::size_t states = nfa.num_states();
  const std::size_t classes = merged.classes.size();
  const std::size_t most = 64 * std::min(tuning.narrow_blocks, kMostSubsetWords / 4);
  std::vector<State> order(states);
  std::vector<std::uint8_t> is_listed(states);
  std::size_t count = 0;
  for_each_state(nfa.initial_states(), [&](State state) {
    order[count++] = state;
    is_listed[state] = 1;
  });
  for (std::size_t head = 0; head < count && count < states && count <= 2 * most; ++head) {
    for (const Move move : merged.moves.row(order[head])) {
      if (is_listed[move.target] != 0) continue;
      is_listed[move.target] = 1;
      order[count++] = move.target;
    }
  }
  if (count > 2 * most) return std::nullopt;
  order.resize(count);
  std::size_t moves = 0;
  for (const State state : order) moves += merged.moves.row(state).size();
  const std::size_t words = count * classes * bitset_words(count);
  const bool is_full_enough = count > most ? words <= kWordsPerMove * (count + moves)
                                           : count * classes <= 16 * std::max(count, moves) ||
                                                 (classes <= kShortRow && words <= kSmallTable);
  if (words * sizeof(std::uint32_t) > tuning.successor_table_bytes || !is_full_enough) {
    return std::nullopt;
  }
  if (count > 32) return order;

  std::vector<std::uint8_t> entered(states);
  for (const State state : order) {
    for (const Move move : merged.moves.row(state)) entered[move.target] = 1;
  }
  std::stable_partition(order.begin(), order.end(), [&](State state) {
    const auto row = merged.moves.row(state);
    const auto is_loop = [state](Move move) {
      return move.label != kEpsilon && move.target == state;
    };
    const auto loops = static_cast<std::size_t>(std::count_if(row.begin(), row.end(), is_loop));
    return entered[state] != 0 && loops < classes;
  });
  return order;
}

std::optional<Dfa> narrow_subsets(const Automaton& nfa, const ClassMoves& merged,
                                  std::vector<State> states, const SubsetRequest& request,
                                  Job& job) {
  job.trace("subsets/narrow");
  const BitOrder order(std::move(states), nfa.num_states());
  NarrowSubsets space(merged, order, job);
  const std::size_t width = space.width();
  std::vector<std::uint32_t> start(width);
  std::vector<std::uint32_t> final(width);
  for_each_state(nfa.initial_states(),
                 [&](State state) { space.add_closure(start.data(), order.bits[state]); });
  if (request.aim == Aim::language)
    space.saturate(universal_bits(nfa, merged, order), start.data());
  for (State bit = 0; bit < order.states.size(); ++bit) {
    if (nfa.is_final(order.states[bit])) insert_member(final.data(), bit);
  }

  Exploration found =
      explore_alone(space,
                    {.num_classes = merged.classes.size(),
                     .key_width = width,
                     .key_bound = width == 1 ? std::size_t{1} << order.states.size() : 0,
                     .checkpoint = request.checkpoint},
                    start, request.aim == Aim::language, job);
  if (found.is_abandoned) return std::nullopt;
  const std::uint32_t* const keys = found.keys.words.data();
  const auto is_final = [keys, width, mask = final.data()](std::size_t id) {
    std::uint64_t common = 0;
    for (std::size_t word = 0; word < width; word += 2) {
      common |= load_pair(keys + id * width + word) & load_pair(mask + word);
    }
    return common != 0;
  };
  StateSet final_ids =
      width == 1
          ? states_where(found.num_states, job,
                         [keys, mask = final[0]](std::size_t id) { return (keys[id] & mask) != 0; })
          : states_where(found.num_states, job, is_final, 2 * width);
  job.account("final states", {4 * width * found.num_states});
  for (std::size_t id = 0; request.subsets != nullptr && id < found.num_states; ++id) {
    auto& members = request.subsets->emplace_back();
    for (std::size_t word = 0; word < width; ++word) {
      for_each_bit(keys[id * width + word], 32 * word,
                   [&](State bit) { members.push_back(order.states[bit]); });
    }
    std::sort(members.begin(), members.end());
    job.tick(members.size());
  }
  return std::move(found).to_dfa(nfa.alphabet(), merged.classes, std::move(final_ids));
}

}  // namespace nerode
