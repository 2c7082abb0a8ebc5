// The subset construction of an NFA that searches for patterns. A subset often contains an earlier
// one, its base. It then copies the base's row, and patches only the classes on which its other
// members move. A patched target has the base's target as its own base. On keywords, bases are the
// failure links of Aho and Corasick, "Efficient string matching", 1975.
//
// Invariant: a base is a proper subset with a smaller id, whose row has a move on every class.
// Cost: a row's copy, and one lookup for each patch. It gives up when the patches are too many.
#include "containers/blocks.h"
#include "containers/set_store.h"
#include "graph/closure.h"
#include "kernels/subsets/subsets.h"
#include "kernels/subsets/united_rows.h"
#include "nerode/detail/tuning.h"

namespace nerode {
namespace {

// `part` is a subset of `whole`.
void subtract(Pieces whole, Pieces part, Buffer<Piece>& rest) {
  rest.resize(whole.size());
  Piece* out = rest.data();
  auto next = part.begin();
  for (Piece piece : whole) {
    if (next != part.end() && next->index == piece.index) piece.bits ^= next++->bits;
    *out = piece;
    out += piece.bits != 0 ? 1 : 0;
  }
  rest.resize(out - rest.data());
}

void unite(Pieces many, Pieces few, Buffer<Piece>& both) {
  both.resize(many.size() + few.size());
  Piece* out = both.data();
  auto next = many.begin();
  for (Piece piece : few) {
    while (next != many.end() && next->index < piece.index) *out++ = *next++;
    if (next != many.end() && next->index == piece.index) piece.bits |= next++->bits;
    *out++ = piece;
  }
  while (next != many.end()) *out++ = *next++;
  both.resize(out - both.data());
}

bool includes(Pieces whole, Pieces part) {
  auto next = whole.begin();
  return std::all_of(part.begin(), part.end(), [&](Piece piece) {
    while (next != whole.end() && next->index < piece.index) ++next;
    return next != whole.end() && next->index == piece.index && (piece.bits & ~next->bits) == 0;
  });
}

class PatchedSubsets {
 public:
  PatchedSubsets(const Automaton& nfa, const ClassMoves& merged, Job& job)
      : nfa_(nfa), moves_(merged.moves), width_(merged.classes.size()), job_(job), sets_(job) {
    if (moves_.has_epsilon()) closure_.emplace(nfa.num_states());
  }

  // Whether it has finished.
  bool explore() {
    for_each_state(nfa_.initial_states(), [&](State state) { append_member(targets_, state); });
    id_of_targets(kNoState);
    // On keywords each move is taken once, which the first term allows from the start.
    const std::size_t cells_per_patch = job_.tuning().kernels.cells_per_patch;
    for (State id = 0; id < sets_.size(); ++id) {
      add_row(id);
      job_.check_states(sets_.size());
      if (work_ * cells_per_patch > (moves_.size() + width_) * cells_per_patch + table_.size() ||
          without_base_ > kMostWithoutBase ||
          barren_work_ * kBarrenShare * cells_per_patch > moves_.size() + 64 * width_) {
        return false;
      }
    }
    return true;
  }

  Dfa to_dfa(const SymbolClasses& classes) && {
    return {nfa_.alphabet(), classes, std::move(table_),
            states_where(notes_.size(), job_, [&](State id) { return notes_[id].is_final; })};
  }

 private:
  // Rows without a base may be sparse, and so must be few in a table.
  static constexpr std::size_t kMostWithoutBase = 64;
  // Rows that neither have a base nor can be one show early that the NFA is no search.
  static constexpr std::size_t kBarrenShare = 8;

  struct Note {
    State base;
    // Both are known once it has its row.
    bool is_full = false;
    bool is_final = false;
  };

  // Flattened, since its helpers run on a few words each.
  [[gnu::flatten]] void add_row(State id) {
    State base = notes_[id].base;
    if (base != kNoState && !notes_[base].is_full) base = kNoState;
    table_.resize(table_.size() + width_);
    State* const row = table_.end() - width_;
    bool is_final = false;
    if (base == kNoState) {
      ++without_base_;
      std::fill_n(row, width_, kNoState);
      subtract(sets_[id], {}, rest_);
    } else {
      is_final = notes_[base].is_final;
      std::copy_n(table_.data() + base * width_, width_, row);
      subtract(sets_[id], sets_[base], rest_);
    }
    for_each_member(rest_, [&](State state) { is_final |= nfa_.is_final(state); });

    const auto first_new = static_cast<State>(sets_.size());
    const auto moves = united_.of(rest_, moves_);
    std::size_t patches = 0;
    for (auto move = moves.begin(); move != moves.end() && move->label != kEpsilon; ++patches) {
      const Label label = move->label;
      targets_.clear();
      for (; move != moves.end() && move->label == label; ++move)
        append_member(targets_, move->target);
      row[label] = id_of_targets(row[label]);
    }
    notes_[id].is_full = base != kNoState || patches == width_;
    notes_[id].is_final = is_final;
    if (patches == width_) offer_bases(id, {row, width_}, first_new);
    work_ += moves.size();
    if (!notes_[id].is_full) barren_work_ += moves.size();
    job_.tick(moves.size() + width_ / 8 + 1);
  }

  // The subset of `targets_` and of all in `base`, which may be kNoState.
  State id_of_targets(State base) {
    if (closure_) close_targets();
    unite(base == kNoState ? Pieces() : sets_[base], targets_, key_);
    const SetId id = sets_.intern(key_, sets_.hash(key_));
    if (id == notes_.size()) notes_.push_back({base});
    return id;
  }

  void close_targets() {
    open_.clear();
    for (const Piece piece : targets_) closure_->add(piece);
    for_each_member(targets_, [&](State state) { open_.push_back(state); });
    close_under_epsilon(moves_, open_, [&](State state) { return closure_->insert(state); });
    job_.tick(open_.size());
    closed_.clear();
    closure_->move_to(closed_);
    targets_.clear();
    targets_.append(closed_);
  }

  // A row that was patched all over may have met a loop that its base lacks. Its new targets then
  // do better with the row's own subset, or with its lightest target.
  void offer_bases(State id, std::span<const State> row, State first_new) {
    if (first_new == sets_.size()) return;
    const State lightest = *std::min_element(row.begin(), row.end(), [&](State one, State other) {
      return sets_[one].size() < sets_[other].size();
    });
    for (const State offer : {lightest, id}) {
      const std::size_t offered = weight_of(offer);
      for (State target = std::max(first_new, offer + 1); target < sets_.size(); ++target) {
        State& base = notes_[target].base;
        if (includes(sets_[target], sets_[offer]) &&
            (base == kNoState || weight_of(base) < offered))
          base = offer;
      }
    }
  }

  [[nodiscard]] std::size_t weight_of(State id) const {
    std::size_t moves = 0;
    for_each_member(sets_[id], [&](State state) { moves += moves_.row(state).size(); });
    return moves;
  }

  const Automaton& nfa_;
  const MoveTable& moves_;
  std::size_t width_;
  Job& job_;
  SetStore sets_;
  // By id.
  Buffer<Note> notes_;
  Buffer<State> table_;
  // The moves that all rows have taken, and those that are not full; the rows with nothing to copy.
  std::size_t work_ = 0;
  std::size_t barren_work_ = 0;
  std::size_t without_base_ = 0;
  // Scratch: the members that the base lacks, their targets on one class, and the next subset.
  Buffer<Piece> rest_;
  Buffer<Piece> targets_;
  Buffer<Piece> key_;
  UnitedRows united_;
  std::optional<ScratchSet> closure_;
  Buffer<State> open_;
  std::vector<Piece> closed_;
};

// Some state moves on everything, as the loop of a search does, while most move on little.
bool suits_patches(const ClassMoves& merged, const Job& job) {
  const std::size_t width = merged.classes.size();
  const auto offsets = merged.moves.offsets();
  const std::size_t cells = merged.moves.num_states() * width;
  return width != 0 && merged.moves.size() * job.tuning().kernels.cells_per_patch <= 2 * cells &&
         std::adjacent_find(offsets.begin(), offsets.end(), [&](auto begin, auto end) {
           return end - begin >= width;
         }) != offsets.end();
}

}  // namespace

std::optional<Dfa> patched_subsets(const Automaton& nfa, const ClassMoves& merged, Job& job) {
  if (!suits_patches(merged, job)) return std::nullopt;
  PatchedSubsets search(nfa, merged, job);
  if (!search.explore()) return std::nullopt;
  job.trace("subsets/patched");
  return std::move(search).to_dfa(merged.classes);
}

}  // namespace nerode
