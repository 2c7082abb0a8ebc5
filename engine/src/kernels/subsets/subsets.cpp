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
                                   const SubsetRequest& request, Job& job) {
  return order ? narrow_subsets(nfa, merged, std::move(*order), request, job)
               : wide_subsets(nfa, merged, request.subsets, request.checkpoint, job);
}

// Once the search has cost several times what shrinking the NFA does, it starts again on a smaller
// one: without companions if that shortens the keys enough, or without bisimilar states if
// `merges_after` cells for each state and move is given.
Dfa explore_and_shrink(const Automaton& nfa, const ClassMoves& merged, Order order, Aim aim,
                       std::optional<std::size_t> merges_after, Job& job) {
  const std::size_t size = nfa.num_states() + merged.moves.size();
  const std::size_t before_companions = job.tuning().kernels.cells_before_companions;
  const bool is_asked_again = order && before_companions != 0;
  std::optional<Automaton> smaller;
  bool has_merged = false;
  Checkpoint checkpoint{merges_after.value_or(before_companions) * size, nullptr};
  checkpoint.ends_search = [&] {
    if (std::exchange(merges_after, std::nullopt)) {
      smaller = without_bisimilar_states(nfa, merged, job);
      has_merged = smaller.has_value();
      if (is_asked_again) checkpoint.cells = before_companions * size;
      if (has_merged || is_asked_again) return has_merged;
    }
    smaller = without_companions(nfa, merged, job);
    if (!smaller) return false;
    const std::size_t states = smaller->num_states();
    return states <= kOneWord || 4 * states <= 3 * nfa.num_states();
  };
  if (auto dfa = explore_subsets(nfa, merged, std::move(order), {aim, nullptr, &checkpoint}, job)) {
    return std::move(*dfa);
  }
  job.trace(has_merged ? "subsets/bisimilar" : "subsets/companions");
  const ClassMoves fewer{merged.classes, smaller->moves()};
  Order next = narrow_order(*smaller, fewer, job);
  return has_merged ? explore_and_shrink(*smaller, fewer, std::move(next), aim, std::nullopt, job)
                    : *explore_subsets(*smaller, fewer, std::move(next), {aim}, job);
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

Dfa subset_dfa(const Automaton& nfa, Aim aim, SubsetList* subsets, Job& job) {
  const std::size_t symbols = nfa.alphabet().size();
  const auto& tuning = job.tuning().kernels;
  const bool skips_classes =
      subsets == nullptr && symbols > nfa.num_states() && lacks_symbol_ranges(nfa.moves());
  if (skips_classes) {
    if (auto dfa = singleton_subsets(nfa, {SymbolClasses(symbols), nfa.moves()}, job)) {
      return std::move(*dfa);
    }
  }
  const ClassMoves merged = merge_symbols(nfa.moves(), symbols, job);
  Order order = narrow_order(nfa, merged, job);
  if (subsets != nullptr)
    return *explore_subsets(nfa, merged, std::move(order), {aim, subsets}, job);

  // A bisimulation costs as much as several cells of narrow subsets for each move, or one cell of
  // subsets that are too large for lists. One-word subsets are too cheap for it.
  std::size_t merges_after = tuning.cells_before_companions / (order ? 5 : 1);
  const bool merges = aim == Aim::language && (!order || order->size() > tuning.tiny_states);
  // Short keys are faster than any of these attempts.
  if (!order || order->size() > kShortKeys * tuning.tiny_states) {
    if (auto dfa = patched_subsets(nfa, merged, job)) return std::move(*dfa);
    if (!order && suits_lists(merged, job)) {
      if (auto dfa = listed_subsets(nfa, merged, job)) return std::move(*dfa);
      merges_after /= 32;
    } else if (!skips_classes && (!order || merged.classes.size() > kManyClasses)) {
      if (auto dfa = singleton_subsets(nfa, merged, job)) return std::move(*dfa);
    }
  }
  return explore_and_shrink(nfa, merged, std::move(order), aim,
                            merges ? std::optional(merges_after) : std::nullopt, job);
}

}  // namespace nerode
