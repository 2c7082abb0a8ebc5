#include "nerode/ops/minimize.h"

#include "graph/graph.h"
#include "kernels/canonical_order.h"
#include "kernels/refinement/refinement.h"
#include "nerode/detail/tuning.h"

namespace nerode {
namespace {

bool all_moves_lead_forward(const Dfa& dfa, Job& job) {
  return with_graph(dfa, [&](const auto& graph) {
    // From the last state down, since a cycle nearly always shows there.
    const auto leads_forward = [&](Chunk chunk) {
      for (std::size_t index = chunk.begin; index < chunk.end; ++index) {
        const auto state = static_cast<State>(graph.states - 1 - index);
        if (graph.any_move(state, [state](Label, State target) { return target <= state; })) {
          return false;
        }
      }
      return true;
    };
    return leads_forward({0, 0, 1, 0}) &&
           job.all_of(job.split_stream(graph.states, graph.row_cost()), leads_forward);
  });
}

std::size_t steps_of_a_pass(const Dfa& dfa) {
  return with_graph(dfa, [](const auto& graph) { return graph.states * graph.row_cost(); });
}

bool refine_in_rounds(const Dfa& dfa, Representatives& representatives, Job& job) {
  // Sweeps are serial, so they would hold up the threads on a large DFA.
  constexpr std::size_t kSerialPassesSwept = 8;
  std::size_t passes = job.tuning().kernels.slow_rounds;
  if (steps_of_a_pass(dfa) <= kSerialPassesSwept * job.serial_steps()) {
    const std::size_t first_passes = passes / 5;
    if (refine_by_representatives(dfa, representatives, first_passes, job)) return true;
    split_by_shortest_words(dfa, representatives, job);
    passes -= first_passes;
  }
  return refine_by_representatives(dfa, representatives, passes, job);
}

Representatives nerode_blocks(const Dfa& dfa, bool moves_forward, Job& job) {
  Representatives representatives = hash_futures(dfa, moves_forward, job);
  group_equal_values(representatives, job);
  if (!refine_in_rounds(dfa, representatives, job)) {
    refine_by_smaller_halves(dfa, representatives, job);
  }
  assert(std::ranges::all_of(representatives,
                             [&](State least) { return representatives[least] == least; }));
  return representatives;
}

Dfa merge_equivalent_states(Dfa dfa, bool moves_forward, Job& job) {
  const Representatives representatives = nerode_blocks(dfa, moves_forward, job);
  return quotient_by_representatives(std::move(dfa), representatives, job);
}

Dfa minimal_dfa(const Dfa& dfa, Job& job) {
  if (dfa.is_dense() && dfa.classes().size() == 1) return minimal_lasso(dfa, job);
  const bool moves_forward = all_moves_lead_forward(dfa, job);
  if (steps_of_a_pass(dfa) <= job.serial_steps() / 2) {
    return ordered_quotient(dfa, nerode_blocks(dfa, moves_forward, job), job);
  }
  // A block is first reached through its least member, so merging keeps the canonical order.
  return moves_forward ? in_canonical_order(merge_equivalent_states(dfa, true, job), job)
                       : merge_equivalent_states(in_canonical_order(dfa, job), false, job);
}

}  // namespace

Dfa minimize(const Dfa& dfa, const Context& context) {
  Job job(context, "minimize");
  if (auto minimal = tiny_minimal_dfa(dfa, job)) return std::move(*minimal);
  Dfa minimal = minimal_dfa(dfa, job);
  job.check_states(minimal.num_states());
  return minimal;
}

std::vector<State> equivalent_states(const Dfa& dfa, const Context& context) {
  Job job(context, "minimize");
  const auto representatives = nerode_blocks(dfa, all_moves_lead_forward(dfa, job), job);
  std::vector<State> least(dfa.num_states());
  State least_dead = kNoState;
  for (State state = 0; state < least.size(); ++state) {
    if (representatives[state + 1] == 0) least_dead = std::min(least_dead, state);
    least[state] = representatives[state + 1] == 0 ? least_dead : representatives[state + 1] - 1;
  }
  return least;
}

}  // namespace nerode
