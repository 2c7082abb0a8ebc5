#include "kernels/blocks.h"
#include "kernels/graph.h"
#include "nerode/ops/reachability.h"

namespace nerode {
namespace {

// A kept state's new id is its rank. Ranks by block stay in the cache where a full map would not.
class KeptRanks {
 public:
  explicit KeptRanks(const StateSet& kept)
      : blocks_(kernels::to_blocks(kept)), before_(blocks_.size()) {
    for (std::size_t block = 0; block < blocks_.size(); ++block) {
      before_[block] = static_cast<State>(size_);
      size_ += std::popcount(blocks_[block]);
    }
  }

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::size_t num_blocks() const { return blocks_.size(); }
  [[nodiscard]] bool keeps(State state) const { return kernels::contains(blocks_.data(), state); }
  [[nodiscard]] State rank(State state) const {
    return before_[state / 64] + std::popcount(blocks_[state / 64] & (kernels::bit_of(state) - 1));
  }
  /// Calls visit(State) for the kept states of the chunk's blocks.
  template <class Visit>
  void for_each(Chunk chunk, Visit&& visit) const {
    for (std::size_t block = chunk.begin; block < chunk.end; ++block) {
      kernels::for_each_bit(blocks_[block], 64 * block, visit);
    }
  }

 private:
  kernels::Blocks blocks_;
  Buffer<State> before_;
  std::size_t size_ = 0;
};

// Only states of `linked`, a subset of `kept`, keep their moves.
Automaton restricted(const Automaton& automaton, const StateSet& kept, const StateSet& linked,
                     const Context& context) {
  Job job(context, "trim");
  const KeptRanks ranks(kept);
  job.check_states(ranks.size());
  const kernels::RowGraph graph(automaton.moves());
  const kernels::Blocks targets = kernels::to_blocks(linked);
  const auto stays = [bits = targets.data()](State target) {
    return kernels::contains(bits, target);
  };

  const Chunks chunks = job.split(ranks.num_blocks(), 32 * graph.row_cost());
  const auto starts = job.prefix_sums(chunks, [&](Chunk chunk) {
    std::size_t count = 0;
    ranks.for_each(chunk, [&](State state) {
      kernels::for_each_move(graph, state,
                             [&](Label, State target) { count += stays(target) ? 1 : 0; });
    });
    return count;
  });
  auto offsets = job.buffer<std::uint32_t>(ranks.size() + 1);
  auto moves = job.buffer<Move>(starts.back());
  auto old_ids = job.buffer<State>(ranks.size());
  offsets[0] = 0;
  job.run(chunks, [&](Chunk chunk) {
    auto next = static_cast<std::uint32_t>(starts[chunk.index]);
    State id = ranks.rank(static_cast<State>(64 * chunk.begin));
    ranks.for_each(chunk, [&](State state) {
      kernels::for_each_move(graph, state, [&](Label label, State target) {
        if (stays(target)) moves[next++] = {label, ranks.rank(target)};
      });
      old_ids[id] = state;
      offsets[++id] = next;
    });
  });

  StateSet initial(ranks.size());
  for_each_state(automaton.initial_states(), [&](State state) {
    if (ranks.keeps(state)) initial.set(ranks.rank(state));
  });
  StateSet final = kernels::states_where(ranks.size(), job,
                                         [&](State id) { return automaton.is_final(old_ids[id]); });
  MoveTable table = automaton.has_epsilon_moves()
                        ? MoveTable(std::move(offsets), std::move(moves))
                        : MoveTable(std::move(offsets), std::move(moves), false);
  return Automaton({automaton.alphabet(), std::move(table), std::move(initial), std::move(final),
                    automaton.names().select(std::move(old_ids)), automaton.strings()});
}

}  // namespace

Automaton restrict_states(const Automaton& automaton, const StateSet& kept,
                          const Context& context) {
  if (kept.size() != automaton.num_states())
    throw InputError("the set needs one bit for each state");
  return kept.all() ? automaton : restricted(automaton, kept, kept, context);
}

Automaton trim(const Automaton& automaton, Keep keep, const Context& context) {
  const StateSet wanted = keep == Keep::useful      ? useful_states(automaton, context)
                          : keep == Keep::reachable ? reachable_states(automaton, context)
                                                    : live_states(automaton, context);
  const StateSet& initial = automaton.initial_states();
  if (initial.any() && !initial.intersects(wanted)) {
    // That state is dead, so all of its moves lead to states that are not wanted.
    return restricted(automaton, StateSet(wanted).set(initial.find_first()), wanted, context);
  }
  if (wanted.any()) return restrict_states(automaton, wanted, context);
  return Automaton({automaton.alphabet(), MoveTable(1, {}), StateSet(1, 1), StateSet(1)});
}

Automaton trim(const Automaton& automaton, const Context& context) {
  return trim(automaton, Keep::useful, context);
}

}  // namespace nerode
