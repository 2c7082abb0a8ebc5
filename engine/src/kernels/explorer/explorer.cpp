#include "kernels/explorer/explorer.h"

#include <memory>

#include "core/thread_start.h"
#include "graph/dfa_storage.h"
#include "graph/rows.h"
#include "kernels/explorer/bitmap_search.h"
#include "kernels/explorer/interner.h"
#include "nerode/detail/tuning.h"

namespace nerode {
namespace {

// A bitmap of fewer bytes is not worth asking the system about memory.
constexpr std::size_t kSmallBitmap = 4 << 20;
// Rows up to this long are given room in the index as if they were full.
constexpr std::size_t kShortRow = 256;

class Explorer {
 public:
  Explorer(StateSpace& space, const StateSpace::Shape& shape, Job& job)
      : space_(space), shape_(shape), job_(job), interner_(shape, job) {
    result_.is_table = shape.has_full_rows;
    result_.offsets.push_back(0);
  }

  Exploration run(KeyList starts) && {
    add_starts(std::move(starts));
    const auto& tuning = job_.tuning().kernels;
    while (expanded_ < interner_.size() && !suits_bitmap()) {
      const std::size_t cost = space_.prepare(expanded_);
      const std::size_t waiting = interner_.size() - expanded_;
      const std::size_t batch_states = waiting == 1 ? 1 : job_.items_in_grain(cost);
      // A step that hashes costs several that stream.
      const bool is_shared = waiting >= 2 * batch_states &&
                             8 * expanded_ * cost >= job_.serial_steps() && threads_are_due(job_);
      const std::size_t most = is_shared ? job_.threads() * tuning.batches_per_thread : 1;
      const Chunks round{std::min(waiting, most * batch_states), batch_states, true};
      if (shape_.has_full_rows)
        result_.table.resize((expanded_ + round.items) * shape_.num_classes);
      is_shared ? expand_in_parallel(round) : expand_alone(round.items);
      expanded_ += round.items;
      job_.check_states(interner_.size());
      job_.tick(round.items * cost);
      if (!shape_.has_full_rows && !is_nfa() && expanded_ >= next_layout_check_) choose_layout();
      result_.is_abandoned = ends_at_checkpoint();
      if (result_.is_abandoned) return std::move(result_);
    }
    result_.num_states = expanded_;
    result_.keys = std::move(interner_.keys());
    const std::size_t cells = shape_.has_full_rows ? result_.table.size() : num_moves_;
    job_.account("search by hashing",
                 {4 * (cells + 2 * result_.keys.words.size()), cells, interner_.index_bytes()});
    return std::move(result_);
  }

 private:
  [[nodiscard]] bool is_nfa() const { return shape_.num_classes == 0; }
  [[nodiscard]] bool suits_bitmap() const {
    // A bit for each key, and two more for its rank.
    const std::size_t bytes = shape_.key_bound * 3 / 8;
    return shape_.key_bound != 0 &&
           interner_.size() > shape_.key_bound >> job_.tuning().kernels.hashed_range_shift &&
           (bytes < kSmallBitmap || job_.has_room(bytes));
  }

  bool ends_at_checkpoint() {
    if (checkpoint_ == nullptr) return false;
    const std::size_t cells = shape_.has_full_rows ? result_.table.size() : num_moves_;
    if (cells < checkpoint_->cells || 4 * (interner_.size() - expanded_) < expanded_) return false;
    return std::exchange(checkpoint_, nullptr)->ends_search();
  }

  void add_starts(KeyList starts) {
    lone_batch_.count = starts.size();
    lone_batch_.successors.keys = std::move(starts);
    lone_batch_.own_cells.resize(lone_batch_.count);
    lone_batch_.cells = lone_batch_.own_cells.data();
    interner_.reserve(lone_batch_.count);
    interner_.intern(lone_batch_);
  }

  void list_successors(Batch& batch, Chunk chunk) {
    batch.successors.clear(shape_.key_width);
    chunk.begin += expanded_;
    chunk.end += expanded_;
    space_.expand(interner_.keys(), chunk, batch.successors);
    if (shape_.has_full_rows) {
      batch.count = (chunk.end - chunk.begin) * shape_.num_classes;
      batch.cells = result_.table.data() + chunk.begin * shape_.num_classes;
    } else {
      batch.count = batch.successors.keys.size();
      Job::check_moves(batch.count);
      batch.own_cells.resize(batch.count);
      batch.cells = batch.own_cells.data();
    }
  }

  void expand_alone(std::size_t states) {
    list_successors(lone_batch_, {0, 0, states, 0});
    interner_.reserve(lone_batch_.count);
    interner_.intern(lone_batch_);
    if (shape_.has_full_rows) return;
    const std::size_t first_move = num_moves_;
    add_rows(states, lone_batch_.successors.labels.size());
    write_rows(lone_batch_, expanded_, first_move);
  }

  void expand_in_parallel(Chunks round) {
    job_.trace("explore/parallel");
    const std::size_t count = round.count();
    if (!batches_) {
      batches_ =
          std::make_unique<Batch[]>(job_.threads() * job_.tuning().kernels.batches_per_thread);
    }
    // With a bound on their number, successors are claimed while they are still in the cache.
    const bool is_bounded = shape_.has_full_rows || (!is_nfa() && shape_.num_classes <= kShortRow);
    bool has_tickets =
        is_bounded && interner_.begin_round(batches_.get(), count, round.size * shape_.num_classes);
    if (has_tickets) {
      interner_.reserve(round.items * shape_.num_classes);
      job_.run(round, [&](Chunk chunk) {
        list_successors(batches_[chunk.index], chunk);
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
      for (const Batch& batch : std::span(batches_.get(), count)) {
        first_moves_.push_back(first_moves_.back() + batch.successors.labels.size());
      }
      add_rows(round.items, first_moves_.back() - num_moves_);
    }
    job_.run(round, [&](Chunk chunk) {
      if (has_tickets) interner_.resolve(chunk.index);
      if (shape_.has_full_rows) return;
      write_rows(batches_[chunk.index], expanded_ + chunk.begin, first_moves_[chunk.index]);
    });
  }

  // Returns false if the batches were too long for tickets, and have their ids already.
  bool list_then_claim(Chunks round) {
    job_.run(round, [&](Chunk chunk) { list_successors(batches_[chunk.index], chunk); });
    const std::span<Batch> batches(batches_.get(), round.count());
    std::size_t total = 0;
    std::size_t longest = 0;
    for (const Batch& batch : batches) {
      total += batch.count;
      longest = std::max(longest, batch.count);
    }
    interner_.reserve(total);
    if (!interner_.begin_round(batches.data(), batches.size(), longest)) {
      for (Batch& batch : batches) interner_.intern(batch);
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

  void write_rows(const Batch& batch, std::size_t first_state, std::size_t first_move) {
    const Successors& successors = batch.successors;
    const std::size_t states = successors.row_ends.size();
    const auto target = [&](std::size_t move) {
      return batch.cells[successors.key_of_move.empty() ? move : successors.key_of_move[move]];
    };
    if (!result_.is_table) {
      for (std::size_t index = 0; index < successors.labels.size(); ++index) {
        result_.moves[first_move + index] = {successors.labels[index], target(index)};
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
      for (; index < end; ++index) row[successors.labels[index]] = target(index);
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

  // For the rounds that one thread takes.
  Batch lone_batch_;
  StateSpace& space_;
  const StateSpace::Shape& shape_;
  Job& job_;
  Interner interner_;
  // Until it has been asked.
  const Checkpoint* checkpoint_ = shape_.checkpoint;
  Exploration result_;
  std::unique_ptr<Batch[]> batches_;
  // Where each batch of a parallel round writes its moves.
  std::vector<std::size_t> first_moves_;
  std::size_t expanded_ = 0;
  std::size_t num_moves_ = 0;
  std::size_t next_layout_check_ = 1;
};

}  // namespace

Dfa Exploration::to_dfa(const Alphabet& alphabet, SymbolClasses classes, StateSet final) && {
  if (is_table) return {alphabet, std::move(classes), std::move(table), std::move(final)};
  return {alphabet, std::move(classes), MoveTable(std::move(offsets), std::move(moves), false),
          std::move(final)};
}

Automaton Exploration::to_nfa(const Alphabet& alphabet, std::size_t num_starts, StateSet final,
                              bool may_have_epsilon, Job& job) && {
  job.run(job.split_stream(num_states, moves.size() / (num_states + 1) + 1), [&](Chunk chunk) {
    for (std::size_t state = chunk.begin; state < chunk.end; ++state) {
      sort_row(moves.data() + offsets[state], moves.data() + offsets[state + 1]);
    }
  });
  StateSet initial(num_states);
  if (num_starts != 0) initial.set(0, num_starts, true);
  return Automaton({alphabet,
                    may_have_epsilon ? MoveTable(std::move(offsets), std::move(moves))
                                     : MoveTable(std::move(offsets), std::move(moves), false),
                    std::move(initial), std::move(final)});
}

Exploration explore(StateSpace& space, const StateSpace::Shape& shape, KeyList starts, Job& job) {
  assert(starts.width == shape.key_width && (shape.key_bound == 0 || shape.key_width == 1));
  Exploration found;
  if (shape.starts_on_bitmap) {
    found.keys = std::move(starts);
    found.is_table = shape.has_full_rows;
    found.offsets.push_back(0);
  } else {
    found = Explorer(space, shape, job).run(std::move(starts));
  }
  if (found.is_abandoned) return found;
  if (shape.key_bound != 0 && found.num_states < found.keys.size()) {
    finish_on_bitmap(space, shape, found, job);
  }
  assert(found.num_states == found.keys.size());
  return found;
}

Exploration explore(StateSpace& space, const StateSpace::Shape& shape, Key start, Job& job) {
  KeyList starts(shape.key_width);
  starts.push_back(start);
  return explore(space, shape, std::move(starts), job);
}

}  // namespace nerode
