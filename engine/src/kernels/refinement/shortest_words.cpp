// Rounds see one letter further each, which is slow on the long chains of patterns. A hash of one
// shortest accepted word sees to the end, and sweeps can find it in place: it follows by induction
// on the word's length, so there is only one fixed point, and equivalent states agree in it. In
// breadth-first order most shortest words lead forward, and a few backward sweeps get there.
#include "graph/graph.h"
#include "kernels/refinement/future_hashes.h"
#include "nerode/detail/tuning.h"

namespace nerode {
namespace {

// A word's length, above 32 bits that hold a hash of 31. Adding a weight never reaches the length.
using WordKey = std::uint64_t;
constexpr WordKey kNoWord = WordKey{1} << 62;

// Returns whether a key has changed. Blocks enter the hashes, so a word tells what it passes too.
template <class Graph>
bool sweep(const Graph graph, const Dfa& dfa, const std::uint32_t* weights,
           const Representatives& blocks, WordKey* keys, Job& job) {
  bool has_changed = false;
  for (auto state = static_cast<State>(graph.states); state-- > 0;) {
    WordKey key = blocks[state + 1] / 2;
    if (!dfa.is_final(state)) {
      job.tick(graph.degree(state) + 1);
      WordKey least = kNoWord;
      for_each_cell(graph, state, [&](Label label, State target) {
        least = std::min(least, keys[target + 1] + weights[label] / 2);
      });
      if (least == kNoWord) continue;
      const auto hash = static_cast<std::uint32_t>(least) + blocks[state + 1] * kOwnWeight;
      key = ((least >> 32) + 1) << 32 | mix32(hash) / 2;
    }
    has_changed |= std::exchange(keys[state + 1], key) != key;
  }
  job.account("shortest words", {4 * graph.states * (graph.row_cost() + 2),
                                 graph.states * (graph.row_cost() - 1), 8 * graph.states});
  return has_changed;
}

}  // namespace

void split_by_shortest_words(const Dfa& dfa, Representatives& representatives, Job& job) {
  const auto weights = class_weights(dfa);
  auto keys = job.filled<WordKey>(representatives.size(), kNoWord);
  const auto changes = [&](const auto& graph) {
    return sweep(graph, dfa, weights.data(), representatives, keys.data(), job);
  };
  for (std::size_t left = 1 + job.tuning().kernels.slow_rounds / 3; with_graph(dfa, changes);) {
    if (left-- == 0) return;
  }
  job.trace("refine/shortest-words");
  for (std::size_t index = 0; index < keys.size(); ++index) {
    const std::uint32_t hash =
        static_cast<std::uint32_t>(mix64(keys[index])) + representatives[index];
    representatives[index] = keys[index] == kNoWord ? 0 : hash & job.hash_mask<std::uint32_t>();
  }
  group_equal_values(representatives, job);
}

}  // namespace nerode
