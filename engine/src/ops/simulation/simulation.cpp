#include "nerode/ops/simulation.h"

#include <utility>

#include "nerode/ops/reverse.h"
#include "ops/search/class_nfa.h"
#include "ops/simulation/greatest.h"
#include "ops/simulation/reduction.h"

namespace nerode {

StateSet Preorder::above(State lower) const {
  const auto blocks = row(lower);
  StateSet states(blocks.begin(), blocks.end());
  states.resize(num_states_);
  return states;
}

Preorder forward_simulation(const Nfa& nfa, const Context& context) {
  Job job(context, "simulation");
  search::Budget budget(job);
  return search::greatest_simulation(search::ClassNfa(nfa, job).nfa(), budget);
}

Preorder backward_simulation(const Nfa& nfa, const Context& context) {
  return forward_simulation(Nfa(reverse(nfa, context)), context);
}

Nfa reduce_by_simulation(const Automaton& automaton, const Context& context) {
  Job job(context, "reduce");
  search::Budget budget(job);
  const search::ClassNfa classes(search::trim_nfa(automaton, context), job);
  const Nfa reduced = search::reduce_both_ways(classes.nfa(), budget);
  job.check_states(reduced.num_states());
  return classes.over_symbols(reduced, job);
}

}  // namespace nerode
