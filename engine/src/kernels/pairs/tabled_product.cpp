#include "kernels/pairs/tabled_product.h"

#include <utility>

#include "containers/blocks.h"
#include "graph/graph.h"
#include "graph/rows.h"
#include "kernels/pairs/pair_space.h"
#include "nerode/detail/tuning.h"

namespace nerode {
namespace {

using Moves = std::span<const Move>;

class TabledProduct {
 public:
  TabledProduct(const Automaton& left, const Automaton& right, Job& job)
      : left_(left),
        right_(right),
        job_(job),
        ids_from_one_(job.zeroed<State>(left.num_states() * right.num_states())) {
    const std::size_t guess = std::min(ids_from_one_.size(), kFirstPairs);
    pairs_.reserve(guess);
    offsets_.reserve(guess + 1);
    moves_.reserve(2 * guess);
    steps_.resize(std::min(2 * guess, kBatchSteps));
  }

  Automaton run() && {
    for_each_state(left_.initial_states(), [&](State first) {
      for_each_state(right_.initial_states(), [&](State second) {
        pairs_.push_back({first, second});
        ids_from_one_[first * right_.num_states() + second] = static_cast<State>(pairs_.size());
      });
    });
    const std::size_t starts = pairs_.size();
    const std::size_t cost = row_cost(left_.moves()) + row_cost(right_.moves());
    const std::size_t batch = kBatchSteps / cost + 1;
    offsets_.push_back(0);
    for (std::size_t begin = 0, end = 0; begin < pairs_.size(); begin = end) {
      end = std::min(pairs_.size(), begin + batch);
      offsets_.resize(end + 1);
      const std::size_t zipped = zip_rows(begin, end);
      const bool has_choices = zipped != end && merge_rows(zipped, end);
      Job::check_moves(moves_.size() + offsets_[end] - offsets_[begin]);
      number_targets(offsets_[end] - offsets_[begin]);
      for (std::size_t id = begin; has_choices && id < end; ++id) {
        sort_row(moves_.data() + offsets_[id], moves_.data() + offsets_[id + 1]);
      }
      job_.check_states(pairs_.size());
      job_.tick(offsets_[end] - offsets_[begin] + (end - begin) * cost);
    }
    return finish(starts);
  }

 private:
  static constexpr std::size_t kFirstPairs = 1024;
  static constexpr std::size_t kBatchSteps = 1024;

  struct Step {
    Label label;
    Pair target;
  };

  // Lists the steps of pairs as long as their rows zip. Returns the first pair that is left.
  [[gnu::noinline]] std::size_t zip_rows(std::size_t id, std::size_t end) {
    const RowGraph left(left_.moves());
    const RowGraph right(right_.moves());
    const Pair* const pairs = pairs_.data();
    std::uint32_t* const offsets = offsets_.data();
    std::uint32_t offset = offsets[id];
    Step* out = steps_.data();
    const auto add = [&out](std::size_t index, Label label, State one, State other) {
      out[index] = {label, {one, other}};
    };
    for (const Step* const limit = steps_.end(); id < end; ++id) {
      const auto [first, second] = pairs[id];
      const std::size_t degree = left.degree(first);
      if (degree != right.degree(second) || std::cmp_greater(degree, limit - out) ||
          !zip_moves(left.moves + left.offsets[first], right.moves + right.offsets[second], degree,
                     add)) {
        break;
      }
      out += degree;
      offsets[id + 1] = offset += degree;
    }
    return id;
  }

  [[gnu::noinline]] void make_room(std::size_t steps) {
    Job::check_moves(moves_.size() + steps);
    steps_.resize(2 * steps);
  }

  // Lists the steps of any pairs. Returns whether a row has two moves on one label.
  [[gnu::noinline]] bool merge_rows(std::size_t begin, std::size_t end) {
    const std::size_t before = moves_.size();
    std::size_t count = offsets_[begin] - before;
    bool has_choices = false;
    const auto move_both = [&](Moves first, Moves second) {
      if (first.size() + second.size() == 2 && count < steps_.size()) [[likely]] {
        steps_[count++] = {first[0].label, {first[0].target, second[0].target}};
        return;
      }
      const std::size_t added = first.size() * second.size();
      if (count + added > steps_.size()) make_room(count + added);
      has_choices |= added > 1;
      for (const Move one : first) {
        for (const Move other : second) steps_[count++] = {one.label, {one.target, other.target}};
      }
    };
    const RowGraph left(left_.moves());
    const RowGraph right(right_.moves());
    const auto row = [](RowGraph graph, State state) {
      return Moves(graph.moves + graph.offsets[state], graph.moves + graph.offsets[state + 1]);
    };
    for (std::size_t id = begin; id < end; ++id) {
      for_each_shared_label(row(left, pairs_[id].left), row(right, pairs_[id].right), move_both);
      offsets_[id + 1] = static_cast<std::uint32_t>(before + count);
    }
    return has_choices;
  }

  // A new pair is too common for a branch. In the first loop no store's address waits for a load.
  [[gnu::noinline]] void number_targets(std::size_t count) {
    moves_.resize(moves_.size() + count);
    Move* const moves = moves_.end() - count;
    const Step* const steps = steps_.data();
    State* const ids = ids_from_one_.data();
    const std::size_t right_states = right_.num_states();
    auto size = static_cast<State>(pairs_.size());
    for (std::size_t index = 0; index < count; ++index) {
      State& id = ids[steps[index].target.left * right_states + steps[index].target.right];
      const State is_new = id == 0 ? 1 : 0;
      size += is_new;
      id |= size & (0 - is_new);
      moves[index] = {steps[index].label, id - 1};
    }
    pairs_.resize(size);
    Pair* const pairs = pairs_.data();
    for (std::size_t index = 0; index < count; ++index) {
      pairs[moves[index].target] = steps[index].target;
    }
  }

  [[gnu::noinline]] Automaton finish(std::size_t starts) {
    const std::size_t states = pairs_.size();
    const Blocks left_final = to_blocks(left_.final_states());
    const Blocks right_final = to_blocks(right_.final_states());
    StateSet final = states_where(
        states, job_,
        [pairs = pairs_.data(), left = left_final.data(),
         right = right_final.data()](std::size_t id) {
          const auto [first, second] = pairs[id];
          return (left[first / 64] >> first % 64 & right[second / 64] >> second % 64 & 1) != 0;
        });
    StateSet initial(states);
    if (starts != 0) initial.set(0, starts, true);
    return Automaton({left_.alphabet(), MoveTable(std::move(offsets_), std::move(moves_), false),
                      std::move(initial), std::move(final)});
  }

  const Automaton& left_;
  const Automaton& right_;
  Job& job_;
  /// By pair, and 0 for one that has not been met.
  Buffer<State> ids_from_one_;
  /// By id.
  Buffer<Pair> pairs_;
  Buffer<std::uint32_t> offsets_;
  Buffer<Move> moves_;
  /// The moves of a batch of pairs.
  Buffer<Step> steps_;
};

}  // namespace

bool suits_tabled_product(const Automaton& left, const Automaton& right, const Job& job) {
  // Clearing this many cells costs about as much as following one move.
  constexpr std::size_t kCellsPerMove = 32;
  const std::size_t few = job.tuning().operations.product_table_cells;
  const std::size_t moves = left.num_transitions() + right.num_transitions();
  return !left.has_epsilon_moves() && !right.has_epsilon_moves() &&
         left.num_states() * right.num_states() <=
             std::min(16 * few, few / 4 + kCellsPerMove * moves);
}

Automaton tabled_product(const Automaton& left, const Automaton& right, Job& job) {
  job.trace("product/tabled");
  return TabledProduct(left, right, job).run();
}

}  // namespace nerode
