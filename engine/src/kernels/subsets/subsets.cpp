#include "kernels/subsets/subsets.h"

#include "kernels/subsets/companions.h"
#include "nerode/detail/tuning.h"

namespace nerode {
namespace {

// Subsets of this many states fit one word.
constexpr std::size_t kOneWord = 32;
// In words.
constexpr std::size_t kShortKeys = 8;
constexpr std::size_t kManyClasses = 16;

using Order = std::optional<std::vector<State>>;

std::optional<Dfa> explore_subsets(const Automaton& nfa, const ClassMoves& merged, Order order,
                                   SubsetList* subsets, const Checkpoint* checkpoint, Job& job) {
  return order ? narrow_subsets(nfa, merged, std::move(*order), subsets, checkpoint, job)
               : wide_subsets(nfa, merged, subsets, checkpoint, job);
}

Dfa explore_to_the_end(const Automaton& nfa, const ClassMoves& merged, SubsetList* subsets,
                       Job& job) {
  return *explore_subsets(nfa, merged, narrow_order(nfa, merged, job), subsets, nullptr, job);
}

// Once the search has cost several times what finding companions does, it starts again without them
// if that shortens the keys enough.
Dfa explore_without_companions(const Automaton& nfa, const ClassMoves& merged, Order order,
                               Job& job) {
  std::optional<Automaton> smaller;
  const auto is_worth_restarting = [&] {
    smaller = without_companions(nfa, merged, job);
    if (!smaller) return false;
    const std::size_t states = smaller->num_states();
    return states <= kOneWord || 4 * states <= 3 * nfa.num_states();
  };
  const Checkpoint checkpoint{
      job.tuning().kernels.cells_before_companions * (nfa.num_states() + merged.moves.size()),
      is_worth_restarting};
  if (auto dfa = explore_subsets(nfa, merged, std::move(order), nullptr, &checkpoint, job)) {
    return std::move(*dfa);
  }
  job.trace("subsets/companions");
  return explore_to_the_end(*smaller, {merged.classes, smaller->moves()}, nullptr, job);
}

// Runs of symbols with one target are what merging feeds on. A sample of the moves is enough.
bool lacks_symbol_ranges(const MoveTable& moves) {
  constexpr std::size_t kSamples = 64;
  const auto all = moves.all();
  const std::size_t step = all.size() / kSamples + 1;
  std::size_t repeats = 0;
  for (std::size_t index = 1; index < all.size(); index += step) {
    repeats += all[index].target == all[index - 1].target ? 1 : 0;
  }
  return repeats * step <= all.size() / 8;
}

}  // namespace

Dfa subset_dfa(const Automaton& nfa, SubsetList* subsets, Job& job) {
  const std::size_t symbols = nfa.alphabet().size();
  if (subsets != nullptr) {
    return explore_to_the_end(nfa, merge_symbols(nfa.moves(), symbols, job), subsets, job);
  }
  const bool skips_classes = symbols > nfa.num_states() && lacks_symbol_ranges(nfa.moves());
  if (skips_classes) {
    if (auto dfa = singleton_subsets(nfa, {SymbolClasses(symbols), nfa.moves()}, job)) {
      return std::move(*dfa);
    }
  }
  const ClassMoves merged = merge_symbols(nfa.moves(), symbols, job);
  Order order = narrow_order(nfa, merged, job);
  // Short keys are faster than any of the attempts below.
  if (!order || order->size() > kShortKeys * job.tuning().kernels.tiny_states) {
    if (auto dfa = patched_subsets(nfa, merged, job)) return std::move(*dfa);
    if (!order && suits_lists(merged, job)) {
      if (auto dfa = listed_subsets(nfa, merged, job)) return std::move(*dfa);
    } else if (!skips_classes && (!order || merged.classes.size() > kManyClasses)) {
      if (auto dfa = singleton_subsets(nfa, merged, job)) return std::move(*dfa);
    }
  }
  return explore_without_companions(nfa, merged, std::move(order), job);
}

}  // namespace nerode
