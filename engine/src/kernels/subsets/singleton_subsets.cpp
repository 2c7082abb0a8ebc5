// The subset construction of a nearly deterministic NFA. A subset of one state takes that state's
// row as it stands, and its id from an array. Only the others are hashed.
//
// Cost: linear in the moves, since it gives up when the larger subsets have taken their share.
#include "containers/set_store.h"
#include "graph/dfa_storage.h"
#include "kernels/subsets/subsets.h"
#include "kernels/subsets/united_rows.h"
#include "nerode/detail/tuning.h"

namespace nerode {
namespace {

class SingletonSubsets {
 public:
  SingletonSubsets(const Automaton& nfa, const MoveTable& moves, Job& job)
      : nfa_(nfa), moves_(moves), job_(job), id_of_state_(nfa.num_states(), kNoState), sets_(job) {
    offsets_.reserve(nfa.num_states() + 1);
    queue_.reserve(nfa.num_states());
    rows_.reserve(moves.size() + moves.size() / 4);
  }

  // Whether it has finished.
  bool explore() {
    for_each_state(nfa_.initial_states(), [&](State state) { append_member(set_, state); });
    id_of_set();
    offsets_.push_back(0);
    const std::size_t allowance = moves_.size() * job_.tuning().kernels.united_percent / 100;
    std::size_t united = 0;
    for (std::size_t id = 0; id < queue_.size(); ++id) {
      const Subset subset = queue_[id];
      if (subset.is_singleton) {
        add_row(moves_.row(subset.index));
      } else {
        for_each_member(sets_[subset.index],
                        [&](State state) { united += moves_.row(state).size() + 1; });
        // While the singletons so far have been few, the rest of the allowance is a poor bet.
        if (united > std::min(allowance, allowance / 8 + rows_.size() / 2)) return false;
        add_row(united_.of(sets_[subset.index], moves_));
      }
      job_.check_states(queue_.size());
    }
    return true;
  }

  Dfa to_dfa(const SymbolClasses& classes) && {
    StateSet final(queue_.size());
    for (std::size_t id = 0; id < queue_.size(); ++id) {
      const auto note = [&](State state) {
        if (nfa_.is_final(state)) final.set(id);
      };
      queue_[id].is_singleton ? note(queue_[id].index)
                              : for_each_member(sets_[queue_[id].index], note);
    }
    if (prefers_table(queue_.size(), classes.size(), rows_.size(), job_)) {
      return {nfa_.alphabet(), classes, rows_to_table(offsets_, rows_.data(), classes.size(), job_),
              std::move(final)};
    }
    return {nfa_.alphabet(), classes, MoveTable(std::move(offsets_), std::move(rows_), false),
            std::move(final)};
  }

 private:
  struct Subset {
    // The state, or the set's number in `sets_`.
    std::uint32_t index;
    bool is_singleton;
  };

  State id_of_state(State state) {
    State& id = id_of_state_[state];
    if (id == kNoState) {
      id = static_cast<State>(queue_.size());
      queue_.push_back({state, true});
    }
    return id;
  }

  State id_of_set() {
    if (set_.size() == 1 && std::has_single_bit(set_[0].bits)) {
      return id_of_state(set_[0].index * 32 + std::countr_zero(set_[0].bits));
    }
    const SetId number = sets_.intern(set_, sets_.hash(set_));
    if (number == id_of_set_.size()) {
      id_of_set_.push_back(static_cast<State>(queue_.size()));
      queue_.push_back({number, false});
    }
    return id_of_set_[number];
  }

  void add_row(std::span<const Move> row) {
    Job::check_moves(rows_.size() + row.size());
    rows_.resize(rows_.size() + row.size());
    Move* out = rows_.end() - row.size();
    for (auto move = row.begin(); move != row.end();) {
      const Label label = move->label;
      if (move + 1 == row.end() || move[1].label != label) {
        *out++ = {label, id_of_state(move++->target)};
        continue;
      }
      set_.clear();
      for (; move != row.end() && move->label == label; ++move) append_member(set_, move->target);
      *out++ = {label, id_of_set()};
    }
    rows_.resize(out - rows_.data());
    offsets_.push_back(static_cast<std::uint32_t>(rows_.size()));
    job_.tick(row.size() + 1);
  }

  const Automaton& nfa_;
  const MoveTable& moves_;
  Job& job_;
  // By id.
  Buffer<Subset> queue_;
  Buffer<State> id_of_state_;
  SetStore sets_;
  Buffer<State> id_of_set_;
  // The DFA's moves.
  Buffer<std::uint32_t> offsets_;
  Buffer<Move> rows_;
  // Scratch.
  Buffer<Piece> set_;
  UnitedRows united_;
};

}  // namespace

std::optional<Dfa> singleton_subsets(const Automaton& nfa, const ClassMoves& merged, Job& job) {
  if (merged.moves.has_epsilon()) return std::nullopt;
  SingletonSubsets search(nfa, merged.moves, job);
  if (!search.explore()) return std::nullopt;
  job.trace("subsets/singletons");
  return std::move(search).to_dfa(merged.classes);
}

}  // namespace nerode
