// With one class, the reachable states are a path that may end in a cycle. The cycle shrinks to the
// least period of its final states, and then swallows the end of the path as far as that agrees.
// Linear time, for minimize/fibonacci and minimize/chain.
#include <numeric>

#include "containers/blocks.h"
#include "kernels/canonical_order.h"
#include "kernels/refinement/refinement.h"

namespace nerode {
namespace {

struct Lasso {
  std::size_t states;
  /// The target of the last state, or kNoState.
  State back;
};

// The canonical order of a lasso, whose check needs no search.
bool counts_upwards(const Dfa& dfa, Job& job) {
  const State* const next = dfa.table().data();
  const auto counts = [next](Chunk chunk) {
    State difference = 0;
    for (std::size_t state = chunk.begin; state < chunk.end; ++state) {
      difference |= next[state] ^ static_cast<State>(state + 1);
    }
    return difference == 0;
  };
  return dfa.initial_state() == 0 && job.all_of(job.split_stream(dfa.num_states() - 1), counts);
}

// Whether each bit in [begin, end) equals the one `shift` later. `bits` has a block to spare.
bool repeats(const Blocks& bits, std::size_t begin, std::size_t end, std::size_t shift) {
  const auto window = [&](std::size_t first) {
    return bits[first / 64] >> (first % 64) | bits[first / 64 + 1] << 1 << (63 - first % 64);
  };
  for (; begin < end; begin += 64) {
    const std::uint64_t difference = window(begin) ^ window(begin + shift);
    if (difference != 0) return begin + std::countr_zero(difference) >= end;
  }
  return true;
}

// The periods that divide a length are the multiples of the least, so primes go one at a time.
std::size_t least_period(const Blocks& bits, std::size_t begin, std::size_t length, Job& job) {
  std::size_t period = length;
  for (std::size_t prime = 2, rest = length; rest > 1; ++prime) {
    if (prime * prime > rest) prime = rest;
    for (; rest % prime == 0; rest /= prime) {
      job.tick(period / 64);
      const std::size_t shorter = period / prime;
      if (repeats(bits, begin, begin + period - shorter, shorter)) period = shorter;
    }
  }
  return period;
}

// Has no states if none is final.
Lasso shortened(Lasso lasso, const StateSet& final, Job& job) {
  Blocks bits = to_blocks(final);
  std::size_t used = bits.size();
  while (used != 0 && bits[used - 1] == 0) --used;
  const std::size_t live = used == 0 ? 0 : 64 * used - std::countl_zero(bits[used - 1]);
  if (live <= lasso.back) return {live, kNoState};

  bits.push_back(0);
  State back = lasso.back;
  const auto period = static_cast<State>(least_period(bits, back, lasso.states - back, job));
  while (back >= 64 && repeats(bits, back - 64, back, period)) back -= 64;
  while (back != 0 && repeats(bits, back - 1, back, period)) --back;
  return {std::size_t{back} + period, back};
}

}  // namespace

Dfa minimal_lasso(const Dfa& dfa, Job& job) {
  job.trace("refine/lasso");
  Dfa ordered = counts_upwards(dfa, job) ? dfa : in_canonical_order(dfa, job);
  const Lasso whole{ordered.num_states(), ordered.table().back()};
  const Lasso lasso = shortened(whole, ordered.final_states(), job);
  job.account("lasso", {4 * whole.states});
  if (lasso.states == 0) return without_words(dfa);
  if (lasso.states == whole.states && lasso.back == whole.back) return ordered;

  auto table = job.buffer<State>(lasso.states);
  job.run(job.split_stream(lasso.states), [next = table.data()](Chunk chunk) {
    std::iota(next + chunk.begin, next + chunk.end, static_cast<State>(chunk.begin + 1));
  });
  table.back() = lasso.back;
  StateSet final = ordered.final_states();
  final.resize(lasso.states);
  return {dfa.alphabet(), dfa.classes(), std::move(table), std::move(final)};
}

}  // namespace nerode
