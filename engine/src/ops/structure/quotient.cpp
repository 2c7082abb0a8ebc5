#include "nerode/ops/quotient.h"

#include "ops/structure/blocks.h"
#include "ops/support/rows.h"

namespace nerode {
namespace structure {
namespace {

MoveTable moves_of_leaders(const MoveTable& moves, std::span<const State> leaders,
                           std::span<const State> merged, Job& job) {
  return support::write_rows(
      job, job.split(leaders.size(), support::row_cost(moves)), moves.has_epsilon(),
      [&](Chunk chunk) {
        std::size_t room = 0;
        for (std::size_t index = chunk.begin; index < chunk.end; ++index) {
          room += moves.row(leaders[index]).size();
        }
        return room;
      },
      [&](State index, Move* const row) {
        Move* out = row;
        for (const Move move : moves.row(leaders[index]))
          *out++ = {move.label, merged[move.target]};
        return support::normalize_row(row, out);
      });
}

}  // namespace

Automaton merge_blocks(const Automaton& automaton, std::span<const State> block, BlockMoves moves,
                       Job& job) {
  const std::size_t states = automaton.num_states();
  auto number = job.filled<State>(states, kNoState);
  auto merged = job.buffer<State>(states);
  Buffer<State> leaders;
  for (State state = 0; state < states; ++state) {
    job.tick();
    support::require_state(states, block[state]);
    if (number[block[state]] == kNoState) {
      number[block[state]] = static_cast<State>(leaders.size());
      leaders.push_back(state);
    }
    merged[state] = number[block[state]];
  }
  if (leaders.size() == states) return automaton;

  const auto blocks_of = [&](const StateSet& set) {
    StateSet blocks(leaders.size());
    for_each_state(set, [&](State state) { blocks.set(merged[state]); });
    return blocks;
  };
  Automaton::Parts parts{
      automaton.alphabet(),
      moves == BlockMoves::of_leader
          ? moves_of_leaders(automaton.moves(), leaders, merged, job)
          : support::merged_moves(automaton.moves(), merged, leaders.size(), job),
      blocks_of(automaton.initial_states()), blocks_of(automaton.final_states())};
  parts.names = automaton.names().select(std::move(leaders));
  parts.strings = automaton.strings();
  return Automaton(std::move(parts));
}

}  // namespace structure

Automaton quotient(const Automaton& automaton, std::span<const State> block,
                   const Context& context) {
  if (block.size() != automaton.num_states()) {
    throw InputError("the partition needs one block for each state");
  }
  Job job(context, "quotient");
  return structure::merge_blocks(automaton, block, structure::BlockMoves::of_all, job);
}

}  // namespace nerode
