#include "nerode/ops/bisimulation.h"

#include "ops/structure/bisimulation.h"
#include "ops/structure/blocks.h"

namespace nerode {

std::vector<State> bisimilar_states(const Automaton& automaton, const Context& context) {
  Job job(context, "bisimulation");
  job.check_memory(automaton.num_states() * sizeof(State));
  std::vector<State> leader(automaton.num_states());
  const bool is_done = structure::refine_by_signatures(automaton, leader, job);
  job.trace(is_done ? "bisimulation/signatures" : "bisimulation/halves");
  if (!is_done) structure::refine_by_halves(automaton, leader, job);
  return leader;
}

Automaton reduce_by_bisimulation(const Automaton& automaton, const Context& context) {
  const std::vector<State> leader = bisimilar_states(automaton, context);
  Job job(context, "bisimulation");
  return structure::merge_blocks(automaton, leader, structure::BlockMoves::of_leader, job);
}

}  // namespace nerode
