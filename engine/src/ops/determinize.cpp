#include "nerode/ops/determinize.h"

#include "graph/dfa_storage.h"
#include "kernels/canonical_order.h"
#include "kernels/subsets/subsets.h"
#include "nerode/ops/convert.h"

namespace nerode {
namespace {

Dfa accessible_subsets(const Automaton& nfa, SubsetList* subsets, Job& job) {
  const std::size_t symbols = nfa.alphabet().size();
  if (nfa.initial_states().none()) {
    job.check_states(1);
    if (subsets != nullptr) subsets->emplace_back();
    return {nfa.alphabet(), SymbolClasses(symbols), Buffer<State>(symbols, kNoState), StateSet(1)};
  }
  if (subsets == nullptr) {
    if (auto dfa = tiny_subsets(nfa, job)) return std::move(*dfa);
    if (is_deterministic(nfa, job.context())) {
      Dfa dfa = in_canonical_order(pack_deterministic(nfa, job), job);
      job.check_states(dfa.num_states());
      return dfa;
    }
  }
  return subset_dfa(nfa, Aim::subsets, subsets, job);
}

}  // namespace

Dfa determinize(const Automaton& automaton, const Context& context) {
  Job job(context, "determinize");
  if (automaton.strings().empty()) return accessible_subsets(automaton, nullptr, job);
  return accessible_subsets(split_strings(automaton, context), nullptr, job);
}

SubsetDfa determinize_with_subsets(const Automaton& automaton, const Context& context) {
  Job job(context, "determinize");
  SubsetDfa result;
  result.dfa = accessible_subsets(split_strings(automaton, context), &result.subsets, job);
  return result;
}

}  // namespace nerode
