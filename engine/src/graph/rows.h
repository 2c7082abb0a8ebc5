// Reading and making move tables row by row, with no list of transitions in between.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "containers/hashing.h"
#include "core/job.h"
#include "graph/reversed_moves.h"
#include "nerode/core/automaton.h"

namespace nerode {

/// The first move in [begin, end) whose label is not below `label`. Quick when that is near.
inline const Move* skip_to(const Move* begin, const Move* end, Label label) {
  for (int step = 0; step < 4; ++step, ++begin) {
    if (begin == end || begin->label >= label) return begin;
  }
  return std::partition_point(begin, end, [label](Move move) { return move.label < label; });
}

/// The end of the moves from `begin` on that have `label`.
inline const Move* skip_over(const Move* begin, const Move* end, Label label) {
  while (begin != end && begin->label == label) ++begin;
  return begin;
}

inline std::span<const Move> moves_on(std::span<const Move> row, Label label) {
  const Move* const end = row.data() + row.size();
  // In a complete deterministic row, a symbol is its own index.
  const bool indexed = label < row.size() && row[label].label == label &&
                       (label == 0 || row[label - 1].label != label);
  const Move* const first = indexed ? row.data() + label : skip_to(row.data(), end, label);
  return {first, skip_over(first, end, label)};
}

/// Calls visit(index, label, left target, right target) along two rows of `degree` moves, as long
/// as they have the same labels, each once, as in complete DFAs. Returns whether they do to the
/// end.
template <class Visit>
bool zip_moves(const Move* left, const Move* right, std::size_t degree, Visit&& visit) {
  Label last = kEpsilon;
  for (std::size_t index = 0; index < degree; ++index) {
    const Move first = left[index];
    const Move second = right[index];
    if (first.label != second.label || first.label == last) return false;
    last = first.label;
    visit(index, last, first.target, second.target);
  }
  return true;
}

/// Calls visit(moves of `left`, moves of `right`) for each label that both rows have, in order.
template <class Visit>
[[gnu::always_inline]] inline void for_each_shared_label(std::span<const Move> left,
                                                         std::span<const Move> right,
                                                         Visit&& visit) {
  const Move* first = left.data();
  const Move* second = right.data();
  const Move* const first_end = first + left.size();
  const Move* const second_end = second + right.size();
  while (first != first_end && second != second_end) {
    const Label label = first->label;
    if (label == second->label) {
      const std::span from_left(first, skip_over(first + 1, first_end, label));
      const std::span from_right(second, skip_over(second + 1, second_end, label));
      visit(from_left, from_right);
      first += from_left.size();
      second += from_right.size();
    } else if (label < second->label) {
      first = skip_to(first + 1, first_end, second->label);
    } else {
      second = skip_to(second + 1, second_end, label);
    }
  }
}

inline std::span<const Move> epsilon_moves(std::span<const Move> row) {
  if (row.empty() || row.back().label != kEpsilon) return row.last(0);
  return {skip_to(row.data(), row.data() + row.size(), kEpsilon), row.data() + row.size()};
}

inline std::span<const Move> reading_moves(std::span<const Move> row) {
  return row.first(row.size() - epsilon_moves(row).size());
}

/// The moves that read two symbols or more.
inline std::span<const Move> string_moves(const Automaton& automaton, std::span<const Move> row) {
  if (automaton.strings().empty()) return {};
  const Move* const end = row.data() + row.size();
  const Move* const first =
      skip_to(row.data(), end, static_cast<Label>(automaton.alphabet().size()));
  return {first, skip_to(first, end, kEpsilon)};
}

/// The position in moves.all() of a move that `source` has.
inline std::size_t move_index(const MoveTable& moves, State source, Move move) {
  const auto row = moves.row(source);
  return moves.offsets()[source] + (std::lower_bound(row.begin(), row.end(), move) - row.begin());
}

/// Labels other than ε are below this.
inline std::size_t label_count(const Automaton& automaton) {
  return automaton.alphabet().size() + automaton.strings().size();
}

/// The steps that a pass over an average row takes.
inline std::size_t row_cost(const MoveTable& moves) {
  return moves.size() / std::max<std::size_t>(moves.num_states(), 1) + 1;
}

inline std::uint64_t pack(std::uint32_t high, std::uint32_t low) {
  return std::uint64_t{high} << 32 | low;
}

void sort_long_row(Move* begin, Move* end);

inline void sort_row(Move* begin, Move* end) {
  if (end - begin > 24) return sort_long_row(begin, end);
  for (Move* next = begin; next != end; ++next) {
    const Move move = *next;
    const std::uint64_t key = pack(move.label, move.target);
    Move* hole = next;
    for (; hole != begin && key < pack(hole[-1].label, hole[-1].target); --hole) *hole = hole[-1];
    *hole = move;
  }
}

/// Sorts, drops repeats and returns the new end.
inline Move* normalize_row(Move* begin, Move* end) {
  sort_row(begin, end);
  return std::unique(begin, end);
}

/// Closes the gaps that chunks left after their rows. Chunk i was given moves from starts[i] on.
void close_gaps(Chunks chunks, std::span<const std::size_t> starts, Buffer<std::uint32_t>& offsets,
                Buffer<Move>& moves);

/// Makes a table in parallel, in place. room(Chunk) bounds the moves of a chunk of states, and
/// write(State, Move*) writes one sorted row and returns its end.
template <class Room, class Write>
MoveTable write_rows(Job& job, Chunks chunks, bool has_epsilon, Room&& room, Write&& write) {
  std::size_t single[2] = {0, 0};
  std::vector<std::size_t> several;
  std::span<const std::size_t> starts = single;
  if (chunks.count() == 1) {
    single[1] = room(Chunk{0, 0, chunks.items, 0});
  } else {
    starts = several = job.prefix_sums(chunks, room);
  }
  Job::check_moves(starts.back());
  auto offsets = job.buffer<std::uint32_t>(chunks.items + 1);
  auto moves = job.buffer<Move>(starts.back());
  offsets[0] = 0;
  job.run(chunks, [&](Chunk chunk) {
    Move* const base = moves.data();
    Move* out = base + starts[chunk.index];
    for (auto state = static_cast<State>(chunk.begin); state < chunk.end; ++state) {
      out = write(state, out);
      offsets[state + 1] = static_cast<std::uint32_t>(out - base);
    }
  });
  close_gaps(chunks, starts, offsets, moves);
  return {std::move(offsets), std::move(moves), has_epsilon};
}

/// write_rows, where no row grows longer than it is in `moves`.
template <class Write>
MoveTable rewrite_rows(Job& job, const MoveTable& moves, bool has_epsilon, Write&& write) {
  const auto offsets = moves.offsets();
  return write_rows(
      job, job.split_stream(moves.num_states(), row_cost(moves)), has_epsilon,
      [&](Chunk chunk) -> std::size_t { return offsets[chunk.end] - offsets[chunk.begin]; }, write);
}

/// Makes an ε-free table in parallel where no bound is known. append(State, Buffer<Move>&, worker)
/// adds one sorted row to the end of the buffer.
template <class Append>
MoveTable append_rows(Job& job, Chunks chunks, Append&& append) {
  auto offsets = job.buffer<std::uint32_t>(chunks.items + 1);
  offsets[0] = 0;
  const auto fill = [&](Chunk chunk, Buffer<Move>& out) {
    std::size_t next_poll = out.size();
    for (auto state = static_cast<State>(chunk.begin); state < chunk.end; ++state) {
      append(state, out, chunk.worker);
      offsets[state + 1] = static_cast<std::uint32_t>(out.size());
      if (out.size() >= next_poll + (1 << 16)) {
        next_poll = out.size();
        Job::check_moves(out.size());
        job.poll();
      }
    }
    Job::check_moves(out.size());
  };
  if (job.threads() == 1 || chunks.count() <= 1) {
    Buffer<Move> moves;
    job.run(chunks, [&](Chunk chunk) { fill(chunk, moves); });
    return {std::move(offsets), std::move(moves), false};
  }

  struct alignas(64) Part {
    Buffer<Move> moves;
  };
  struct Place {
    unsigned worker;
    std::size_t begin;
  };
  std::vector<Part> parts(job.threads());
  std::vector<Place> places(chunks.count());
  const auto starts = job.prefix_sums(chunks, [&](Chunk chunk) {
    Buffer<Move>& out = parts[chunk.worker].moves;
    places[chunk.index] = {chunk.worker, out.size()};
    fill(chunk, out);
    return out.size() - places[chunk.index].begin;
  });
  Job::check_moves(starts.back());
  auto moves = job.buffer<Move>(starts.back());
  job.run(chunks, [&](Chunk chunk) {
    const Place place = places[chunk.index];
    const std::size_t start = starts[chunk.index];
    std::copy_n(parts[place.worker].moves.data() + place.begin, starts[chunk.index + 1] - start,
                moves.data() + start);
    for (std::size_t state = chunk.begin; state < chunk.end; ++state) {
      offsets[state + 1] += static_cast<std::uint32_t>(start - place.begin);
    }
  });
  return {std::move(offsets), std::move(moves), false};
}

/// The moves between blocks: state q lies in block[q], which is below `blocks`.
[[nodiscard]] MoveTable merged_moves(const MoveTable& moves, std::span<const State> block,
                                     std::size_t blocks, Job& job);

/// The states of each block in increasing order, as compressed rows.
class Members {
 public:
  Members(std::span<const State> block, std::size_t blocks, Job& job);

  /// The members of the blocks from `first` to before `last`.
  [[nodiscard]] std::span<const State> of(std::size_t first, std::size_t last) const {
    return {states_.data() + begin_[first], states_.data() + begin_[last]};
  }
  [[nodiscard]] std::span<const State> of(std::size_t block) const { return of(block, block + 1); }

 private:
  Buffer<std::uint32_t> begin_;
  Buffer<State> states_;
};

/// The set of one state among `size`.
[[nodiscard]] StateSet only_state(std::size_t size, std::size_t state);

/// These throw InputError unless the state, or a set of that size, belongs to the automaton.
void require_state(std::size_t num_states, State state);
void require_state_set(const Automaton& automaton, const StateSet& states);

}  // namespace nerode
