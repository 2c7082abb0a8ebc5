#include "kernels/subsets/subset_cost.h"

#include <algorithm>
#include <vector>

#include "containers/hashing.h"
#include "containers/pieces.h"

namespace nerode {

SubsetCost estimate_subset_cost(const Automaton& automaton, Job& job) {
  constexpr std::size_t kSteps = 16;
  constexpr std::size_t kWorkPerLabel = 8;
  constexpr std::size_t kNarrowStates = 256;
  constexpr std::size_t kCrowdedMembers = 256;
  const std::size_t labels = std::max<std::size_t>(automaton.alphabet().size(), 1);
  const std::size_t states = automaton.num_states();
  if (states <= kNarrowStates) return {1, labels * (kWorkPerLabel + states / 64), false};

  ScratchSet targets(states);
  std::vector<Piece> subset;
  std::size_t members = 0;
  std::size_t moves = 0;
  for (std::size_t step = 0; step < kSteps; ++step) {
    if (subset.empty()) {
      for_each_state(automaton.initial_states(), [&](State state) { targets.add(state); });
      targets.move_to(subset);
    }
    // Each of the members' moves is about as likely as another to give the label.
    std::size_t seen = 0;
    const std::size_t members_before = members;
    Label label = kEpsilon;
    for_each_member(subset, [&](State member) {
      const auto row = automaton.moves(member);
      ++members;
      if (row.empty()) return;
      seen += row.size();
      const std::size_t pick = mix64(step * states + member) % seen;
      if (pick < row.size()) label = row[pick].label;
    });
    for_each_member(subset, [&](State member) {
      for (const Move move : automaton.moves().row(member, label)) targets.add(move.target);
    });
    subset.clear();
    targets.move_to(subset);
    moves += seen;
    job.tick(seen);
    // Subsets this large have no room to grow, so the last stands for those to come.
    if (moves > automaton.num_transitions()) {
      members += (members - members_before) * (kSteps - 1 - step);
      moves += seen * (kSteps - 1 - step);
      break;
    }
  }
  const std::size_t mean = moves / kSteps + 1;
  return {mean, labels * kWorkPerLabel + mean / 2, members >= kSteps * kCrowdedMembers};
}

}  // namespace nerode
