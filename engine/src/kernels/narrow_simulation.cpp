#include "kernels/narrow_simulation.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <numeric>
#include <utility>

namespace nerode {
namespace {

// Word operations that take as long as one step of a search.
constexpr std::size_t kWordsPerStep = 4;

std::size_t row_blocks(StateRange upper) { return std::bit_ceil(blocks_for(upper.size())); }
std::size_t nibbles_of(StateRange upper) { return (upper.size() + 3) / 4; }

template <std::size_t kBlocks>
class NarrowRefiner {
 public:
  using Row = std::array<std::uint64_t, kBlocks>;

  NarrowRefiner(const Nfa& reversed, StateRange lower, StateRange upper, Budget& budget)
      : reversed_(reversed),
        lower_(lower),
        upper_(upper),
        budget_(budget),
        nibbles_(nibbles_of(upper)),
        above_(lower.size()) {
    tabulate();
    const StateSet& final = reversed.initial_states();
    const std::array<Row, 2> first = {upper_states([](State) { return true; }),
                                      upper_states([&](State state) { return final[state]; })};
    for (State state = lower.begin; state < lower.end; ++state) {
      above_[state - lower.begin] = first[final[state] ? 1 : 0];
    }
  }

  template <class Test>
  [[nodiscard]] Row upper_states(Test test) const {
    Row row = {};
    for (State bit = 0; bit < upper_.size(); ++bit) {
      row[bit / 64] |= std::uint64_t{test(upper_.begin + bit)} << bit % 64;
    }
    return row;
  }

  // Gives up, and returns false, at a row for which suffices(State, Row) fails.
  template <class Suffices>
  bool refine(Suffices suffices) {
    const State first = lower_.begin;
    Buffer<std::uint32_t> is_stale(lower_.size(), 1);
    Buffer<State> queue(lower_.size());
    std::iota(queue.begin(), queue.end(), first);
    Buffer<State> next_queue;
    Buffer<State> halved;
    while (!halved.empty() || !queue.empty() || !next_queue.empty()) {
      if (queue.empty()) std::swap(queue, next_queue);
      Buffer<State>& from = halved.empty() ? queue : halved;
      const State target = from.back();
      from.pop_back();
      if (std::exchange(is_stale[target - first], 0) == 0) continue;
      const Row row = above_[target - first];
      if (!suffices(target, row)) return false;
      const auto moves = reversed_.moves(target);
      std::size_t words = 0;
      Label label = kEpsilon;
      Row allowed = {};
      for (const auto [on, source] : moves) {
        if (on != label) {
          label = on;
          allowed = predecessors(row, label);
          words += nibbles_ * kBlocks;
        }
        Row& above = above_[source - first];
        Row kept = above;
        for (std::size_t block = 0; block < kBlocks; ++block) kept[block] &= allowed[block];
        std::uint64_t lost = 0;
        for (std::size_t block = 0; block < kBlocks; ++block) lost |= kept[block] ^ above[block];
        if (lost == 0) continue;
        if (2 * size_of(kept) <= size_of(above)) {
          halved.push_back(source);
        } else if (is_stale[source - first] == 0) {
          next_queue.push_back(source);
        }
        is_stale[source - first] = 1;
        above = kept;
      }
      budget_.spend(1 + moves.size() + words / kWordsPerStep);
    }
    return true;
  }

  [[nodiscard]] Blocks rows() const {
    Blocks blocks(above_.size() * kBlocks);
    std::uint64_t* out = blocks.data();
    for (const Row& row : above_) out = std::copy(row.begin(), row.end(), out);
    return blocks;
  }

 private:
  static void add(Row& sum, const Row& row) {
    for (std::size_t block = 0; block < kBlocks; ++block) sum[block] |= row[block];
  }

  static int size_of(const Row& row) {
    int size = 0;
    for (const std::uint64_t block : row) size += std::popcount(block);
    return size;
  }

  void tabulate() {
    const std::size_t cells = reversed_.alphabet().size() * nibbles_ * 16;
    budget_.spend(cells * kBlocks / kWordsPerStep);
    table_ = Buffer<Row>::zeroed(cells);
    for (State bit = 0; bit < upper_.size(); ++bit) {
      for (const auto [label, source] : reversed_.moves(upper_.begin + bit)) {
        Row& row = table_[(label * nibbles_ + bit / 4) * 16 + (1U << bit % 4)];
        row[(source - upper_.begin) / 64] |= bit_of(source - upper_.begin);
      }
    }
    for (Row* group = table_.begin(); group != table_.end(); group += 16) {
      for (std::size_t high = 2; high < 16; high *= 2) {
        for (std::size_t low = 1; low < high; ++low) {
          Row both = group[high];
          add(both, group[low]);
          group[high + low] = both;
        }
      }
    }
  }

  [[nodiscard]] Row predecessors(const Row& row, Label label) const {
    Row sum = {};
    const Row* const groups = table_.data() + label * nibbles_ * 16;
    for (std::size_t block = 0; block < kBlocks; ++block) {
      const std::uint64_t bits = row[block];
      const std::uint64_t pairs = bits | bits >> 1;
      for_each_bit((pairs | pairs >> 2) & 0x1111'1111'1111'1111, 0, [&](State shift) {
        add(sum, groups[4 * (64 * block + shift) + (bits >> shift & 15)]);
      });
    }
    return sum;
  }

  const Nfa& reversed_;
  StateRange lower_;
  StateRange upper_;
  Budget& budget_;
  std::size_t nibbles_;
  /// By label, then group of four states, then subset of those.
  Buffer<Row> table_;
  Buffer<Row> above_;
};

template <class Use>
auto with_refiner(const Nfa& reversed, StateRange lower, StateRange upper, Budget& budget,
                  Use use) {
  assert(upper.size() <= kMostSimulatingStates);
  switch (row_blocks(upper)) {
    case 1:
      return use(NarrowRefiner<1>(reversed, lower, upper, budget));
    case 2:
      return use(NarrowRefiner<2>(reversed, lower, upper, budget));
    case 4:
      return use(NarrowRefiner<4>(reversed, lower, upper, budget));
    default:
      return use(NarrowRefiner<8>(reversed, lower, upper, budget));
  }
}

}  // namespace

std::size_t narrow_simulation_pass(const Nfa& reversed, StateRange lower, StateRange upper) {
  const auto offsets = reversed.moves().offsets();
  const std::size_t moves = offsets[lower.end] - offsets[lower.begin];
  const std::size_t labels = reversed.alphabet().size();
  const std::size_t lookups = 16 * labels + std::min(moves, lower.size() * labels);
  return lower.size() + moves + lookups * nibbles_of(upper) * row_blocks(upper) / kWordsPerStep;
}

Blocks narrow_simulation(const Nfa& reversed, Budget& budget) {
  const StateRange all = {0, static_cast<State>(reversed.num_states())};
  return with_refiner(reversed, all, all, budget, [](auto refiner) {
    refiner.refine([](State, const auto&) { return true; });
    return refiner.rows();
  });
}

bool is_simulated(const Nfa& reversed, StateRange lower, StateRange upper, Budget& budget) {
  const StateSet& initial = reversed.final_states();
  return with_refiner(reversed, lower, upper, budget, [&](auto refiner) {
    const auto starts = refiner.upper_states([&](State state) { return initial[state]; });
    return refiner.refine([&](State state, const auto& row) {
      if (!initial[state]) return true;
      std::uint64_t common = 0;
      for (std::size_t block = 0; block < row.size(); ++block) common |= row[block] & starts[block];
      return common != 0;
    });
  });
}

}  // namespace nerode
