#include "kernels/explorer/bitmap_search.h"

#include "containers/memory_access.h"
#include "containers/ranks.h"
#include "core/huge_pages.h"
#include "core/thread_start.h"
#include "nerode/detail/tuning.h"

namespace nerode {
namespace {

constexpr std::size_t kIdLookahead = 64;
constexpr std::size_t kLargestGuess = 256 << 20;
// A share is at most this many times as long as one that just pays, which bounds its lists.
constexpr std::size_t kLongestShare = 16;

// Appends the keys that `seen` lacks, and adds them to it.
void append_new_keys(Key keys, std::uint64_t* seen, Buffer<std::uint32_t>& list) {
  const std::size_t old_size = list.size();
  list.resize(old_size + keys.size());
  std::uint32_t* out = list.data() + old_size;
  for (const std::uint32_t key : keys) {
    const std::uint64_t block = seen[key / 64];
    *out = key;
    out += (~block >> (key % 64)) & 1;
    seen[key / 64] = block | bit_of(key);
  }
  list.resize(out - list.data());
}

class BitmapSearch {
 public:
  BitmapSearch(StateSpace& space, const StateSpace::Shape& shape, Exploration& found, Job& job)
      : space_(space),
        shape_(shape),
        found_(found),
        queue_(found.keys.words),
        job_(job),
        seen_(job.zeroed<std::uint64_t>(blocks_for(shape.key_bound))) {}

  void run() && {
    job_.trace("explore/bitmap");
    const std::size_t first_cell = found_.is_table ? found_.table.size() : found_.moves.size();
    reserve_for_all_keys();
    if (!found_.is_table) reserve_first_rows();
    seen_[0] = bit_of(0);
    for (const std::uint32_t key : queue_) seen_[key / 64] |= bit_of(key);
    while (found_.num_states < queue_.size()) expand_round();
    shares_.clear();
    const std::size_t cells = found_.is_table ? found_.table.size() : found_.moves.size();
    job_.account("bitmap search", {4 * (cells + 2 * queue_.size()), cells, 8 * seen_.size()});

    if (shape_.key_bound / job_.tuning().kernels.keys_per_direct_id <= queue_.size()) {
      seen_ = {};
      return turn_keys_into_ids(first_cell, shape_.key_bound,
                                [](std::uint32_t key) { return key; });
    }
    job_.trace("explore/ranked-keys");
    const Ranks ranks(std::exchange(seen_, {}), job_);
    turn_keys_into_ids(first_cell, ranks.size(),
                       [&](std::uint32_t key) { return ranks.rank(key); });
  }

 private:
  // One thread's share of a round. Written by its task alone, and read by all after the join.
  struct alignas(64) Share {
    Successors successors;
    // Its copy of the bitmap. After keep_first_meetings, the keys that it met first.
    Blocks seen;
    // The keys that were new to that copy, in order.
    Buffer<std::uint32_t> new_keys;
    // Its sparse rows, with keys as targets.
    Buffer<Move> moves;
    // Where its keys and its rows go.
    std::size_t first_id = 0;
    std::size_t first_move = 0;
  };

  // Growing moves pages, which stops every thread. Room that is never touched costs nothing.
  void reserve_for_all_keys() {
    const std::size_t width = found_.is_table ? shape_.num_classes : 0;
    const std::size_t bytes = shape_.key_bound * (width + 1) * sizeof(State);
    if (!shape_.starts_on_bitmap && bytes > kLargestGuess) return;
    if (shape_.num_classes == 0 || bytes < detail::kHugePage || !job_.has_room(bytes)) return;
    found_.table.reserve(shape_.key_bound * width);
    queue_.reserve(shape_.key_bound + job_.tuning().kernels.grain + shape_.num_classes);
  }

  // A small product would spend a tenth of its time on doubling these.
  void reserve_first_rows() {
    constexpr std::size_t kFirstItems = 128;
    found_.moves.reserve(kFirstItems);
    for (auto* list :
         {&queue_, &found_.offsets, &alone_.labels, &alone_.keys.words, &alone_.row_ends}) {
      list->reserve(kFirstItems);
    }
  }

  void expand_round() {
    const std::size_t cost = space_.prepare(found_.num_states);
    const std::size_t waiting = queue_.size() - found_.num_states;
    const std::size_t piece = waiting == 1 ? 1 : job_.items_in_grain(cost);
    const std::size_t paying =
        waiting <= piece
            ? piece
            : std::max(piece, seen_.size() / job_.tuning().kernels.blocks_per_step / cost);
    // Threads wake later than a small search ends.
    const bool is_shared = waiting >= 2 * paying &&
                           shape_.key_bound * cost >= job_.serial_steps() && threads_are_due(job_);
    const std::size_t count =
        is_shared ? std::min<std::size_t>(job_.threads(), waiting / paying) : 1;
    const std::size_t states =
        std::min(waiting, is_shared ? count * kLongestShare * paying : piece);
    if (found_.is_table) {
      // Its room may be reserved already, and so not have been counted.
      job_.check_memory(states * shape_.num_classes * sizeof(State));
      found_.table.resize((found_.num_states + states) * shape_.num_classes);
    } else {
      found_.offsets.resize(found_.num_states + states + 1);
    }
    if (is_shared) {
      expand_in_parallel({states, (states + count - 1) / count}, piece, paying);
    } else {
      append_new_keys(expand({0, 0, states, 0}, alone_, found_.moves), seen_.data(), queue_);
      Job::check_moves(found_.moves.size());
      job_.tick(states * cost);
    }
    found_.num_states += states;
    job_.check_states(queue_.size());
  }

  // Stores the rows of these waiting states, and returns their targets. Sparse rows go to `moves`.
  Key expand(Chunk chunk, Successors& successors, Buffer<Move>& moves) {
    chunk.begin += found_.num_states;
    chunk.end += found_.num_states;
    successors.clear(1);
    space_.expand(found_.keys, chunk, successors);
    const std::uint32_t* const keys = successors.keys.words.data();
    if (found_.is_table) {
      const std::size_t cells = (chunk.end - chunk.begin) * shape_.num_classes;
      std::copy_n(keys, cells, found_.table.data() + chunk.begin * shape_.num_classes);
      return {keys, cells};
    }
    const std::size_t first = moves.size();
    moves.resize(first + successors.labels.size());
    for (std::size_t index = 0; index < successors.labels.size(); ++index) {
      moves[first + index] = {successors.labels[index], keys[index]};
    }
    for (std::size_t row = 0; row < successors.row_ends.size(); ++row) {
      found_.offsets[chunk.begin + row + 1] = first + successors.row_ends[row];
    }
    return {keys, successors.labels.size()};
  }

  void expand_in_parallel(Chunks round, std::size_t piece, std::size_t paying) {
    job_.trace("explore/parallel-bitmap");
    if (shares_.size() < round.count()) shares_.resize(round.count());
    job_.run(round, [&](Chunk chunk) {
      Share& share = shares_[chunk.index];
      if (share.seen.empty()) share.seen = job_.buffer<std::uint64_t>(seen_.size());
      std::copy(seen_.begin(), seen_.end(), share.seen.data());
      share.new_keys.clear();
      if (found_.is_table)
        share.new_keys.reserve(
            std::min(shape_.key_bound, kLongestShare * paying * shape_.num_classes));
      share.moves.clear();
      for (std::size_t begin = chunk.begin; begin < chunk.end; begin += piece) {
        job_.poll();
        const Chunk part{chunk.index, begin, std::min(begin + piece, chunk.end), chunk.worker};
        append_new_keys(expand(part, share.successors, share.moves), share.seen.data(),
                        share.new_keys);
      }
    });
    const std::span<Share> shares(shares_.data(), round.count());
    if (std::any_of(shares.begin(), shares.end(),
                    [](const Share& share) { return !share.new_keys.empty(); })) {
      keep_first_meetings(shares);
    } else {
      for (Share& share : shares) share.first_id = queue_.size();
    }
    std::size_t moves = found_.moves.size();
    for (Share& share : shares) share.first_move = std::exchange(moves, moves + share.moves.size());
    Job::check_moves(moves);
    found_.moves.resize(moves);
    job_.run(round, [&](Chunk chunk) {
      const bool is_last = chunk.index + 1 == shares.size();
      deliver(chunk, is_last ? queue_.size() : shares[chunk.index + 1].first_id);
    });
  }

  // Leaves in each share's bitset the keys that it met first, and makes room for them.
  void keep_first_meetings(std::span<Share> shares) {
    const std::size_t count = shares.size();
    const Chunks chunks{seen_.size(), (seen_.size() + count - 1) / count};
    std::vector<std::size_t> kept(count * count);
    kept[0] = shares[0].new_keys.size();
    job_.run(chunks, [&](Chunk chunk) {
      for (std::size_t index = 0; index < count; ++index) {
        std::uint64_t* const own = shares[index].seen.data();
        std::uint64_t* const seen = seen_.data();
        // The first share keeps all that it met, so its lines can stay where they are.
        if (index == 0) {
          std::copy(own + chunk.begin, own + chunk.end, seen + chunk.begin);
          continue;
        }
        for (std::size_t block = chunk.begin; block < chunk.end; ++block) {
          own[block] &= ~seen[block];
          seen[block] |= own[block];
        }
        kept[index * count + chunk.index] = count_bits(shares[index].seen, chunk);
      }
    });
    std::size_t size = queue_.size();
    for (std::size_t index = 0; index < kept.size(); ++index) {
      if (index % count == 0) shares[index / count].first_id = size;
      size += kept[index];
    }
    job_.check_states(size);
    queue_.resize(size);
  }

  void deliver(Chunk chunk, std::size_t end_id) {
    const Share& share = shares_[chunk.index];
    std::uint32_t* out = queue_.data() + share.first_id;
    const std::uint32_t* key = share.new_keys.data();
    if (end_id - share.first_id == share.new_keys.size()) {
      std::copy_n(key, share.new_keys.size(), out);
    } else {
      job_.trace("explore/key-met-twice");
      const std::uint64_t* const first_met = share.seen.data();
      for (const std::uint32_t* const end = queue_.data() + end_id; out != end; ++key) {
        const std::size_t stays = contains(first_met, *key) ? 1 : 0;
        *out = *key;
        out += stays;
      }
    }
    if (found_.is_table) return;
    std::copy(share.moves.begin(), share.moves.end(), found_.moves.data() + share.first_move);
    for (std::size_t row = chunk.begin; row < chunk.end; ++row) {
      found_.offsets[found_.num_states + row + 1] += share.first_move;
    }
  }

  // place_of(key) is below `places`, differs from key to key, and is 0 for the key 0.
  template <class PlaceOf>
  void turn_keys_into_ids(std::size_t first_cell, std::size_t places, PlaceOf place_of) {
    auto id_buffer = job_.buffer<State>(places);
    State* const ids = id_buffer.data();
    ids[0] = kNoState;
    const std::uint32_t* const keys = queue_.data();
    job_.run(job_.split_stream(queue_.size()), [&](Chunk chunk) {
      for (auto id = static_cast<State>(chunk.begin); id < chunk.end; ++id) {
        if (id + kIdLookahead < chunk.end)
          prefetch_for_write(ids + place_of(keys[id + kIdLookahead]));
        ids[place_of(keys[id])] = id;
      }
    });
    const auto translate = [&](std::size_t cells, auto target_at) {
      job_.run(job_.split_stream(cells - first_cell), [&](Chunk chunk) {
        const std::size_t end = first_cell + chunk.end;
        for (std::size_t cell = first_cell + chunk.begin; cell < end; ++cell) {
          if (cell + kIdLookahead < end) prefetch(ids + place_of(*target_at(cell + kIdLookahead)));
          *target_at(cell) = ids[place_of(*target_at(cell))];
        }
      });
      job_.account("keys to ids",
                   {8 * cells + 4 * queue_.size(), cells + queue_.size(), 4 * places});
    };
    if (found_.is_table) {
      translate(found_.table.size(),
                [table = found_.table.data()](std::size_t cell) { return table + cell; });
    } else {
      translate(found_.moves.size(),
                [moves = found_.moves.data()](std::size_t cell) { return &moves[cell].target; });
    }
  }

  StateSpace& space_;
  const StateSpace::Shape& shape_;
  Exploration& found_;
  Buffer<std::uint32_t>& queue_;
  Job& job_;
  Blocks seen_;
  Successors alone_;
  std::vector<Share> shares_;
};

}  // namespace

void finish_on_bitmap(StateSpace& space, const StateSpace::Shape& shape, Exploration& found,
                      Job& job) {
  BitmapSearch(space, shape, found, job).run();
}

}  // namespace nerode
