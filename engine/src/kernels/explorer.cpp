#include "kernels/explorer.h"

#include <memory>

#include "kernels/dfa_storage.h"
#include "kernels/interner.h"
#include "kernels/word_search.h"

namespace nerode::kernels {
namespace {

// The growing arrays are checked against the memory limit in steps of this size.
constexpr std::size_t kMemoryStep = 4 << 20;
// Rows up to this long are given room in the index as if they were full.
constexpr std::size_t kShortRow = 256;

class Explorer {
 public:
  Explorer(StateSpace& space, const StateSpace::Shape& shape, Job& job)
      : space_(space), shape_(shape), job_(job), interner_(shape, job) {
    result_.is_table = shape.has_full_rows;
    result_.offsets.push_back(0);
  }

  Exploration run(Key start) && {
    add_start(start);
    const auto& tuning = job_.tuning().kernels;
    while (expanded_ < interner_.size() && !suits_words()) {
      const std::size_t cost = space_.prepare(expanded_);
      const std::size_t waiting = interner_.size() - expanded_;
      const std::size_t lane_states = waiting == 1 ? 1 : job_.items_in_grain(cost);
      const bool is_shared = job_.threads() > 1 && waiting >= 2 * lane_states &&
                             expanded_ * cost >= job_.serial_steps();
      const std::size_t most = is_shared ? job_.threads() * tuning.lanes_per_thread : 1;
      const Chunks round{std::min(waiting, most * lane_states), lane_states, true};
      if (shape_.has_full_rows)
        result_.table.resize((expanded_ + round.items) * shape_.num_classes);
      is_shared ? expand_in_parallel(round) : expand_alone(round.items);
      expanded_ += round.items;
      job_.check_states(interner_.size());
      job_.tick(round.items * cost);
      watch_memory();
      if (!shape_.has_full_rows && expanded_ >= next_layout_check_) choose_layout();
    }
    result_.num_states = expanded_;
    result_.keys = std::move(interner_.keys());
    const std::size_t cells = shape_.has_full_rows ? result_.table.size() : num_moves_;
    job_.account("search by hashing",
                 {4 * (cells + 2 * result_.keys.words.size()), cells, interner_.index_bytes()});
    return std::move(result_);
  }

 private:
  [[nodiscard]] bool suits_words() const {
    // A bit for each key, and two more for its rank.
    const std::size_t bytes = shape_.key_bound * 3 / 8;
    return shape_.key_bound != 0 &&
           interner_.size() > shape_.key_bound >> job_.tuning().kernels.hashed_range_shift &&
           (bytes < kMemoryStep || job_.has_room(bytes));
  }

  void add_start(Key start) {
    Lane& lane = lone_lane_;
    lane.successors.clear(shape_.key_width);
    lane.successors.keys.words.append(start);
    lane.successors.keys.starts.push_back(start.size());
    lane.count = 1;
    State id = 0;
    lane.cells = &id;
    interner_.reserve(1);
    interner_.intern(lane);
    lane.cells = nullptr;
  }

  void list_successors(Lane& lane, Chunk chunk) {
    lane.successors.clear(shape_.key_width);
    chunk.begin += expanded_;
    chunk.end += expanded_;
    space_.expand(interner_.keys(), chunk, lane.successors);
    if (shape_.has_full_rows) {
      lane.count = (chunk.end - chunk.begin) * shape_.num_classes;
      lane.cells = result_.table.data() + chunk.begin * shape_.num_classes;
    } else {
      lane.count = lane.successors.labels.size();
      lane.own_cells.resize(lane.count);
      lane.cells = lane.own_cells.data();
    }
  }

  void expand_alone(std::size_t states) {
    list_successors(lone_lane_, {0, 0, states, 0});
    interner_.reserve(lone_lane_.count);
    interner_.intern(lone_lane_);
    if (shape_.has_full_rows) return;
    const std::size_t first_move = num_moves_;
    add_rows(states, lone_lane_.count);
    write_rows(lone_lane_, expanded_, first_move);
  }

  void expand_in_parallel(Chunks round) {
    job_.trace("explore/parallel");
    const std::size_t count = round.count();
    if (!lanes_) {
      lanes_ = std::make_unique<Lane[]>(job_.threads() * job_.tuning().kernels.lanes_per_thread);
    }
    // With a bound on their number, successors are claimed while they are still in the cache.
    const bool is_bounded = shape_.has_full_rows || shape_.num_classes <= kShortRow;
    bool has_tickets =
        is_bounded && interner_.begin_round(lanes_.get(), count, round.size * shape_.num_classes);
    if (has_tickets) {
      interner_.reserve(round.items * shape_.num_classes);
      job_.run(round, [&](Chunk chunk) {
        list_successors(lanes_[chunk.index], chunk);
        interner_.claim(chunk.index);
      });
    } else {
      has_tickets = list_then_claim(round);
    }
    if (has_tickets) {
      interner_.share_out_ids();
      job_.run(round, [&](Chunk chunk) { interner_.settle(chunk.index); });
    }

    first_moves_.assign(1, num_moves_);
    if (!shape_.has_full_rows) {
      for (const Lane& lane : std::span(lanes_.get(), count)) {
        first_moves_.push_back(first_moves_.back() + lane.count);
      }
      add_rows(round.items, first_moves_.back() - num_moves_);
    }
    job_.run(round, [&](Chunk chunk) {
      if (has_tickets) interner_.resolve(chunk.index);
      if (shape_.has_full_rows) return;
      write_rows(lanes_[chunk.index], expanded_ + chunk.begin, first_moves_[chunk.index]);
    });
  }

  // Returns false if the lanes were too long for tickets, and have their ids already.
  bool list_then_claim(Chunks round) {
    job_.run(round, [&](Chunk chunk) { list_successors(lanes_[chunk.index], chunk); });
    const std::span<Lane> lanes(lanes_.get(), round.count());
    std::size_t total = 0;
    std::size_t longest = 0;
    for (const Lane& lane : lanes) {
      total += lane.count;
      longest = std::max(longest, lane.count);
    }
    interner_.reserve(total);
    if (!interner_.begin_round(lanes.data(), lanes.size(), longest)) {
      for (Lane& lane : lanes) interner_.intern(lane);
      return false;
    }
    job_.run(round, [&](Chunk chunk) { interner_.claim(chunk.index); });
    return true;
  }

  void add_rows(std::size_t states, std::size_t moves) {
    num_moves_ += moves;
    if (result_.is_table) return result_.table.resize((expanded_ + states) * shape_.num_classes);
    Job::check_moves(num_moves_);
    result_.offsets.resize(expanded_ + states + 1);
    result_.moves.resize(num_moves_);
  }

  void write_rows(const Lane& lane, std::size_t first_state, std::size_t first_move) {
    const Successors& successors = lane.successors;
    const std::size_t states = successors.row_ends.size();
    if (!result_.is_table) {
      for (std::size_t index = 0; index < lane.count; ++index) {
        result_.moves[first_move + index] = {successors.labels[index], lane.cells[index]};
      }
      for (std::size_t row = 0; row < states; ++row) {
        result_.offsets[first_state + row + 1] = first_move + successors.row_ends[row];
      }
      return;
    }
    State* row = result_.table.data() + first_state * shape_.num_classes;
    std::fill_n(row, states * shape_.num_classes, kNoState);
    std::size_t index = 0;
    for (const std::uint32_t end : successors.row_ends) {
      for (; index < end; ++index) row[successors.labels[index]] = lane.cells[index];
      row += shape_.num_classes;
    }
  }

  // Checked each time the states double, so that conversions cost O(1) a cell in all.
  void choose_layout() {
    next_layout_check_ = 2 * expanded_;
    const bool wants_table = prefers_table(2 * expanded_, shape_.num_classes, 2 * num_moves_, job_);
    if (wants_table == result_.is_table) return;
    result_.is_table = wants_table;
    if (wants_table) {
      result_.table =
          rows_to_table(result_.offsets, result_.moves.data(), shape_.num_classes, job_);
      result_.offsets.resize(1);
      result_.moves = {};
      return;
    }
    Job::check_moves(num_moves_);
    const State* cell = result_.table.data();
    for (std::size_t state = 0; state < expanded_; ++state) {
      for (SymbolClass label = 0; label < shape_.num_classes; ++label, ++cell) {
        if (*cell != kNoState) result_.moves.push_back({label, *cell});
      }
      result_.offsets.push_back(static_cast<std::uint32_t>(result_.moves.size()));
    }
    result_.table = {};
  }

  void watch_memory() {
    const std::size_t words = interner_.keys().words.size() + result_.table.size();
    const std::size_t bytes = words * sizeof(State) + result_.moves.size() * sizeof(Move);
    if (bytes < checked_bytes_ + kMemoryStep) return;
    checked_bytes_ = bytes;
    job_.check_memory(kMemoryStep);
  }

  Lane lone_lane_;
  StateSpace& space_;
  const StateSpace::Shape& shape_;
  Job& job_;
  Interner interner_;
  Exploration result_;
  std::unique_ptr<Lane[]> lanes_;
  std::vector<std::size_t> first_moves_;
  std::size_t expanded_ = 0;
  std::size_t num_moves_ = 0;
  std::size_t next_layout_check_ = 1;
  std::size_t checked_bytes_ = 0;
};

}  // namespace

Dfa Exploration::to_dfa(const Alphabet& alphabet, SymbolClasses classes, StateSet final) && {
  if (is_table) return {alphabet, std::move(classes), std::move(table), std::move(final)};
  return {alphabet, std::move(classes), MoveTable(std::move(offsets), std::move(moves), false),
          std::move(final)};
}

Exploration explore(StateSpace& space, const StateSpace::Shape& shape, Key start, Job& job) {
  Exploration found;
  if (shape.fills_key_range) {
    found.keys.width = 1;
    found.keys.words.append(start);
    found.is_table = shape.has_full_rows;
    found.offsets.push_back(0);
  } else {
    found = Explorer(space, shape, job).run(start);
  }
  if (shape.key_bound != 0 && found.num_states < found.keys.words.size()) {
    finish_by_words(space, shape, found, job);
  }
  return found;
}

}  // namespace nerode::kernels
