// The subset construction where subsets are small and the NFA is wide. A subset is a list of states
// in any order, so a step neither sorts nor needs a table made beforehand. Each target is marked
// with the classes that lead to it, which removes repeats and lets a stored list be compared.
//
// Invariant: between steps, no state is marked.
// Cost: a step is linear in its members' moves. It gives up after a few passes over the NFA.
#include <array>
#include <cstring>

#include "containers/blocks.h"
#include "containers/flat_table.h"
#include "graph/dfa_storage.h"
#include "kernels/subsets/subsets.h"
#include "nerode/detail/tuning.h"

namespace nerode {
namespace {

constexpr std::size_t kMostClasses = 64;

class ListedSubsets {
 public:
  ListedSubsets(const Automaton& nfa, const ClassMoves& merged, Job& job)
      : nfa_(nfa),
        moves_(merged.moves),
        width_(merged.classes.size()),
        job_(job),
        hash_mask_(job.hash_mask<std::uint32_t>()),
        id_of_state_(nfa.num_states(), kNoState),
        marks_(job.zeroed<std::uint64_t>(nfa.num_states())) {
    starts_.reserve(2 * nfa.num_states());
    members_.reserve(4 * nfa.num_states());
    table_.reserve(std::min(2 * nfa.num_states() * width_, 8 * moves_.size()));
    index_.reserve(nfa.num_states() / 2);
    starts_.push_back(0);
  }

  // Whether it has finished.
  bool explore() {
    for_each_state(nfa_.initial_states(), [&](State state) { gathered_.push_back({0, state}); });
    State start = kNoState;
    add_targets(gathered_, &start);
    const std::size_t size = nfa_.num_states() + moves_.size();
    const std::size_t allowance = size * job_.tuning().kernels.united_percent / 100 * kPasses;
    std::size_t work = 0;
    for (State id = 0; id < count(); ++id) {
      table_.resize(table_.size() + width_);
      State* const row = table_.end() - width_;
      std::fill_n(row, width_, kNoState);
      const std::span subset(members_.data() + starts_[id], members_.data() + starts_[id + 1]);
      std::size_t steps = subset.size() + width_ / 8;
      if (subset.size() != 1 || !copy_row(subset[0], row)) {
        const auto moves = gather(subset);
        add_targets(moves, row);
        steps += moves.size();
      }
      work += steps;
      // Bitsets do better where a subset holds much of the NFA.
      if (work > allowance || work > allowance / 8 + id * (size / kLeastShare)) return false;
      job_.check_states(count());
      job_.tick(steps);
    }
    return true;
  }

  Dfa to_dfa(const SymbolClasses& classes) && {
    // Entry i then counts the final ones of the first i members.
    const Blocks is_final = to_blocks(nfa_.final_states());
    std::uint32_t seen = 0;
    for (State& member : members_)
      seen += contains(is_final.data(), std::exchange(member, seen)) ? 1 : 0;
    members_.push_back(seen);
    StateSet final = states_where(count(), job_, [&](State id) {
      return members_[starts_[id]] != members_[starts_[id + 1]];
    });
    const std::size_t moves = table_.size() - std::count(table_.begin(), table_.end(), kNoState);
    if (prefers_table(count(), width_, moves, job_)) {
      return {nfa_.alphabet(), classes, std::move(table_), std::move(final)};
    }
    return {nfa_.alphabet(), classes, table_to_rows(table_, count(), moves), std::move(final)};
  }

 private:
  static constexpr std::size_t kPasses = 16;
  static constexpr std::size_t kLeastShare = 16;

  struct Targets {
    State* end;
    std::uint64_t hash;
  };

  [[nodiscard]] std::size_t count() const { return starts_.size() - 1; }

  // Returns false, having done a part, if the state has two moves on one class.
  bool copy_row(State state, State* row) {
    const auto moves = moves_.row(state);
    for (auto move = moves.begin(); move != moves.end(); ++move) {
      if (move + 1 != moves.end() && move[1].label == move->label) return false;
      row[move->label] = id_of_state(move->target);
    }
    return true;
  }

  // Short rows are copied as one block whatever their length, which saves a mispredicted branch.
  std::span<const Move> gather(std::span<const State> subset) {
    constexpr std::size_t kBlock = 8;
    const std::uint32_t* const offsets = moves_.offsets().data();
    const auto all = moves_.all();
    std::size_t size = 0;
    for (const State state : subset) {
      const std::size_t start = offsets[state];
      const std::size_t length = offsets[state + 1] - start;
      if (gathered_.size() < size + length + kBlock) gathered_.resize(2 * (size + length + kBlock));
      if (length <= kBlock && start + kBlock <= all.size()) {
        std::memcpy(gathered_.data() + size, all.data() + start, kBlock * sizeof(Move));
      } else {
        std::copy_n(all.data() + start, length, gathered_.data() + size);
      }
      size += length;
    }
    return {gathered_.data(), size};
  }

  void add_targets(std::span<const Move> moves, State* row) {
    if (std::min(moves.size(), marks_.size()) >= room_) make_room(2 * moves.size());
    std::uint64_t* const marks = marks_.data();
    std::uint64_t labels = 0;
    for (const auto [label, target] : moves) {
      const std::uint64_t before = marks[target];
      const std::uint64_t is_new = ~before >> label & 1;
      marks[target] = before | bit_of(label);
      labels |= bit_of(label);
      Targets& targets = targets_[label];
      *targets.end = target;
      targets.end += is_new;
      targets.hash += fold_multiply(target + 1) & (0 - is_new);
    }
    for_each_bit(labels, 0, [&](SymbolClass label) {
      State* const begin = lists_.data() + label * room_;
      const auto [end, hash] = std::exchange(targets_[label], {begin, 0});
      row[label] = end == begin + 1 ? id_of_state(*begin) : id_of_list({begin, end}, hash, label);
    });
    for (const Move move : moves) marks[move.target] = 0;
  }

  void make_room(std::size_t members) {
    room_ = std::min(members + 16, marks_.size()) + 1;
    lists_ = job_.buffer<State>(width_ * room_);
    for (std::size_t label = 0; label < width_; ++label) {
      targets_[label] = {lists_.data() + label * room_, 0};
    }
  }

  State id_of_state(State state) {
    State& id = id_of_state_[state];
    if (id == kNoState) {
      id = static_cast<State>(count());
      members_.push_back(state);
      starts_.push_back(members_.size());
    }
    return id;
  }

  // `list` has the states that are marked with `label`.
  State id_of_list(std::span<const State> list, std::uint64_t hash, SymbolClass label) {
    const std::uint32_t tag = (static_cast<std::uint32_t>(hash ^ hash >> 32) & hash_mask_) | 1;
    index_.reserve(indexed_ + 1);
    TaggedId& slot = index_.find(tag, [&](TaggedId other) {
      if (other.tag() != tag) return false;
      const std::size_t start = starts_[other.id()];
      if (starts_[other.id() + 1] - start != list.size()) return false;
      std::uint64_t shared = bit_of(label);
      for (const State state : std::span(&members_[start], list.size())) shared &= marks_[state];
      return shared != 0;
    });
    if (slot.is_free()) {
      slot = TaggedId::of(tag, static_cast<State>(count()));
      ++indexed_;
      members_.append(list);
      starts_.push_back(members_.size());
    }
    return slot.id();
  }

  const Automaton& nfa_;
  const MoveTable& moves_;
  std::size_t width_;
  Job& job_;
  std::uint32_t hash_mask_;
  // The subsets, end to end. Those of one state are found by it, and the others by their hash.
  Buffer<State> members_;
  Buffer<std::size_t> starts_;
  Buffer<State> id_of_state_;
  FlatTable<TaggedId> index_;
  std::size_t indexed_ = 0;
  Buffer<State> table_;
  // A step's moves, the classes of those into each state, and each class's targets, which have
  // `room_` places in `lists_`.
  Buffer<Move> gathered_;
  Buffer<std::uint64_t> marks_;
  std::array<Targets, kMostClasses> targets_{};
  Buffer<State> lists_;
  std::size_t room_ = 0;
};

}  // namespace

bool suits_lists(const ClassMoves& merged, const Job& job) {
  const std::size_t width = merged.classes.size();
  return !merged.moves.has_epsilon() && width != 0 &&
         width <= std::min(kMostClasses, 2 * job.tuning().kernels.tiny_states);
}

std::optional<Dfa> listed_subsets(const Automaton& nfa, const ClassMoves& merged, Job& job) {
  ListedSubsets search(nfa, merged, job);
  if (!search.explore()) return std::nullopt;
  job.trace("subsets/listed");
  return std::move(search).to_dfa(merged.classes);
}

}  // namespace nerode
