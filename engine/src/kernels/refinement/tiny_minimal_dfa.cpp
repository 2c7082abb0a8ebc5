// Moore's rounds, with each signature packed exactly into one number, for minimize/random-dfa/5.
#include <array>

#include "containers/blocks.h"
#include "graph/graph.h"
#include "kernels/refinement/refinement.h"
#include "nerode/detail/tuning.h"

namespace nerode {

std::optional<Dfa> tiny_minimal_dfa(const Dfa& dfa, Job& job) {
  constexpr std::size_t kMostStates = 31;
  constexpr std::size_t kBitsPerBlock = 5;
  constexpr std::size_t kMostClasses = 64 / kBitsPerBlock - 1;
  const TableGraph graph(dfa);
  if (!dfa.is_dense() || graph.width > kMostClasses ||
      graph.states > std::min(kMostStates, job.tuning().kernels.tiny_states)) {
    return std::nullopt;
  }
  job.trace("refine/tiny");

  // Indexed like Representatives, though the first round starts from finality alone.
  std::array<std::uint8_t, kMostStates + 1> representatives{};
  std::array<std::uint64_t, kMostStates + 1> signatures;
  signatures[0] = 0;
  for (State state = 0; state < graph.states; ++state)
    representatives[state + 1] = dfa.is_final(state) ? 1 : 0;
  for (std::size_t blocks = 0, before = 1; blocks != before;) {
    for (State state = 0; state < graph.states; ++state) {
      std::uint64_t signature = representatives[state + 1];
      for (const State target : std::span(graph.row(state), graph.width)) {
        signature = signature << kBitsPerBlock | representatives[target + 1];
      }
      signatures[state + 1] = signature;
    }
    before = std::exchange(blocks, 0);
    for (std::size_t index = 1; index <= graph.states; ++index) {
      // Equal signatures lie in one old block, so none comes before its representative.
      std::uint8_t first = representatives[index];
      while (signatures[first] != signatures[index]) ++first;
      representatives[index] = first;
      blocks += first == index ? 1 : 0;
    }
    if (blocks == graph.states) break;
  }

  std::array<State, kMostStates + 1> ids;
  std::array<State, kMostStates> order;
  std::array<State, kMostStates * kMostClasses> table;
  ids.fill(kNoState);
  std::size_t count = 0;
  const auto id_of = [&](State state) {
    const std::uint8_t representative = representatives[state + 1];
    if (representative != 0 && ids[representative] == kNoState) {
      order[count] = state;
      ids[representative] = static_cast<State>(count++);
    }
    return ids[representative];
  };
  if (id_of(dfa.initial_state()) == kNoState) order[count++] = dfa.initial_state();
  std::uint64_t final = 0;
  State* out = table.data();
  for (State id = 0; id < count; ++id) {
    if (dfa.is_final(order[id])) final |= bit_of(id);
    for (const State target : std::span(graph.row(order[id]), graph.width)) *out++ = id_of(target);
  }
  job.check_states(count);
  return Dfa(dfa.alphabet(), dfa.classes(),
             Buffer<State>(std::span<const State>(table.data(), out)), StateSet(count, final));
}

}  // namespace nerode
