#include "nerode/ops/determinize.h"

#include "kernels/canonical_order.h"
#include "kernels/dfa_storage.h"
#include "kernels/subsets/subsets.h"
#include "nerode/ops/convert.h"

namespace nerode {
namespace {

Dfa accessible_subsets(const Automaton& nfa, kernels::SubsetList* subsets, Job& job) {
  const std::size_t symbols = nfa.alphabet().size();
  if (nfa.initial_states().none()) {
    job.check_states(1);
    if (subsets != nullptr) subsets->emplace_back();
    return {nfa.alphabet(), SymbolClasses(symbols), Buffer<State>(symbols, kNoState), StateSet(1)};
  }
  if (subsets == nullptr) {
    if (auto dfa = kernels::tiny_subsets(nfa, job)) return std::move(*dfa);
    if (is_deterministic(nfa, job.context())) {
      Dfa dfa = kernels::in_canonical_order(kernels::pack_deterministic(nfa, job), job);
      job.check_states(dfa.num_states());
      return dfa;
    }
  }
  kernels::ClassMoves merged = kernels::merge_symbols(nfa.moves(), symbols, job);
  return kernels::suits_narrow_subsets(merged, job)
             ? kernels::narrow_subsets(nfa, std::move(merged), subsets, job)
             : kernels::wide_subsets(nfa, std::move(merged), subsets, job);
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
