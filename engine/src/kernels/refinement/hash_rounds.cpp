// After r rounds a state's hash depends on the words of length up to r that it accepts.
//
// A round gathers a short digest of each target's hash, so that the array it reads at random stays
// in the cache. Where two digests collide, the next round mixes anew and splits one round late.
//
// Each round is first tried on a sample of the states, and is run only if it splits enough there.
// Counters and shift registers gain one letter a round. Where the sample shows that, rounds leap
// instead: they follow one word of several letters at once, in a table with one column.
// Where steps stay slow without leaps, the walks along one class are doubled, once.
#include <optional>

#include "graph/graph.h"
#include "kernels/refinement/doubling.h"
#include "kernels/refinement/future_hashes.h"
#include "kernels/refinement/hash_sample.h"
#include "kernels/simd/vector_kernels.h"
#include "nerode/detail/tuning.h"

namespace nerode {
namespace {

// A longer leap would spread neighbours' targets over more lines than a cache keeps.
constexpr std::size_t kLeapLetters = 4;
constexpr std::size_t kLeapClassesTried = 4;
// Beyond the cache, a round of doubling costs as much as a step over this many classes.
constexpr std::size_t kClassesPerJump = 8;
constexpr std::size_t kWalksTried = 16;
constexpr std::size_t kRoundsBeforeCrawl = 6;

template <class Graph>
class HashRounds {
 public:
  HashRounds(const Dfa& dfa, const Graph& graph, Job& job)
      : dfa_(dfa),
        graph_(graph),
        job_(job),
        kernels_(vector_kernels(job)),
        weights_(class_weights(dfa)),
        sample_(graph.states),
        digests_(job.buffer<Digest>(graph.states + 1)),
        next_digests_(job.buffer<Digest>(graph.states + 1)) {}

  WithSink run() && {
    job_.trace("refine/hash-rounds");
    digests_[0] = next_digests_[0] = 0;
    hashes_ = hash_finality(dfa_, job_);
    take_digests();
    const auto current = [this](State state) { return hashes_[state + 1]; };
    const auto stepped = [this](State state) { return after_step(state); };
    const auto leapt = [this](State state) { return after_leap(state, leaps_[state]); };
    const auto most_rounds = 4 * static_cast<std::size_t>(std::bit_width(graph_.states));
    for (std::size_t round = 1; round <= most_rounds; ++round) {
      // The sample of a small DFA is so much of it that trying a round costs as much as taking it.
      if (graph_.states <= job_.tuning().kernels.grain / 2) {
        take_step();
        if (!sample_.has_gained(current, job_)) break;
        // A pattern's long chain gains a state or two a round. Shortest words split it at once.
        if (round > kRoundsBeforeCrawl && sample_.is_crawling()) break;
        if (round == kLeapLetters - 1) double_walks();
        if (sample_.is_discrete()) break;
        continue;
      }
      if (round == kLeapLetters) plan_leaps();
      if (!leaps_.empty() && sample_.gains(hashes_.data() + 1, leapt, job_)) {
        take_table_round(leaps_.data(), 1);
        continue;
      }
      leaps_ = {};
      if (!sample_.gains(hashes_.data() + 1, stepped, job_)) break;
      take_step();
      if (round == kLeapLetters) double_walks();
    }
    return std::move(hashes_);
  }

 private:
  void take_digests() {
    job_.run(job_.split_stream(graph_.states, 1, 64), [&](Chunk chunk) {
      std::transform(hashes_.data() + 1 + chunk.begin, hashes_.data() + 1 + chunk.end,
                     digests_.data() + 1 + chunk.begin,
                     [](std::uint32_t hash) { return digest_of(hash); });
    });
  }

  [[nodiscard]] std::uint32_t after_step(State state) const {
    return hash_row(graph_, state, weights_.data(), hashes_[state + 1], digests_.data());
  }

  [[nodiscard]] std::uint32_t after_leap(State state, State target) const {
    return mix32(hashes_[state + 1] * kOwnWeight + weights_[0] * digests_[target + 1]);
  }

  [[nodiscard]] State follow(State state, SymbolClass label, std::size_t letters) const {
    for (; letters != 0 && state != kNoState; --letters) {
      if constexpr (Graph::kIsTable) {
        state = graph_.row(state)[label];
      } else {
        state = dfa_.next_by_class(state, label);
      }
    }
    return state;
  }

  // Tabulates the leaps on the class that splits most, if that is far more than a step splits.
  void plan_leaps() {
    std::size_t most = job_.tuning().kernels.leap_gain *
                       sample_.glance([this](State state) { return after_step(state); });
    if (most >= sample_.glance_size()) return;
    std::optional<SymbolClass> best;
    for (SymbolClass label = 0; label < std::min(kLeapClassesTried, weights_.size()); ++label) {
      const std::size_t distinct = sample_.glance(
          [&](State state) { return after_leap(state, follow(state, label, kLeapLetters)); });
      if (distinct <= most) continue;
      most = distinct;
      best = label;
    }
    if (!best) return;
    job_.trace("refine/leaps");
    const std::size_t states = graph_.states;
    auto half_leaps = job_.buffer<State>(states + 1);
    State* const halves = half_leaps.data();
    halves[0] = kNoState;
    const Chunks chunks = job_.split_stream(states);
    job_.run(chunks, [&, label = *best](Chunk chunk) {
      for (auto state = static_cast<State>(chunk.begin); state < chunk.end; ++state) {
        halves[state + 1] = follow(state, label, kLeapLetters / 2);
      }
    });
    leaps_ = job_.buffer<State>(states);
    job_.run(chunks, [halves, leaps = leaps_.data()](Chunk chunk) {
      for (std::size_t state = chunk.begin; state < chunk.end; ++state) {
        leaps[state] = halves[halves[state + 1] + 1];
      }
    });
    job_.account("hash rounds", {4 * states * (graph_.row_cost() + 2), 2 * states, 4 * states});
  }

  // The class whose walks most often go on, without a loop or a missing move, if a quarter do.
  [[nodiscard]] std::optional<SymbolClass> longest_walks() const {
    std::optional<SymbolClass> best;
    std::size_t most = kWalksTried / 4 - 1;
    for (SymbolClass label = 0; label < weights_.size() && most != kWalksTried; ++label) {
      std::size_t moving = 0;
      for (std::size_t walk = 0; walk < kWalksTried; ++walk) {
        const auto start = static_cast<State>(graph_.states * walk / kWalksTried);
        const State second = follow(start, label, 2);
        moving += second != kNoState && second != follow(second, label, 1) ? 1 : 0;
      }
      if (moving <= most) continue;
      most = moving;
      best = label;
    }
    return best;
  }

  void double_walks() {
    const auto& tuning = job_.tuning().kernels;
    const std::size_t width = weights_.size();
    if (!Graph::kIsTable || (graph_.states > 4 * tuning.grain && width < kClassesPerJump) ||
        !sample_.is_coarse(hashes_.data() + 1, 2 * tuning.leap_gain)) {
      return;
    }
    const std::optional<SymbolClass> label = longest_walks();
    if (!label) return;
    job_.trace("refine/doubled-walks");
    Doubling doubling(dfa_, *label, hashes_, job_);
    const auto doubled = [&](State state) { return doubling.hash_of(state); };
    // Short walks split too few states to show, so rounds may idle for about the cost of a step.
    for (std::size_t idle = 0;
         idle <= width / 2 && !doubling.is_complete() && !sample_.is_discrete();) {
      doubling.take_round();
      idle = sample_.has_gained(doubled, job_) ? 0 : idle + 1;
    }
    doubling.write(hashes_);
    take_digests();
  }

  void take_step() {
    if constexpr (Graph::kIsTable) {
      take_table_round(graph_.cells, graph_.width);
    } else {
      take_round(graph_.row_cost(), [&](Chunk chunk) {
        for (auto state = static_cast<State>(chunk.begin); state < chunk.end; ++state) {
          hashes_[state + 1] = after_step(state);
          next_digests_[state + 1] = digest_of(hashes_[state + 1]);
        }
      });
    }
  }

  void take_table_round(const State* table, std::size_t width) {
    const HashRound round{table,
                          width,
                          weights_.data(),
                          kOwnWeight,
                          digests_.data() + 1,
                          hashes_.data() + 1,
                          next_digests_.data() + 1};
    take_round(width, [&](Chunk chunk) { kernels_.hash_round(round, chunk.begin, chunk.end); });
  }

  template <class Body>
  void take_round(std::size_t width, Body&& body) {
    const std::size_t states = graph_.states;
    job_.run(job_.split_stream(states, width, 64), body);
    std::swap(digests_, next_digests_);
    job_.account("hash rounds", {(4 * width + 8 + sizeof(Digest)) * states, width * states,
                                 sizeof(Digest) * states});
  }

  const Dfa& dfa_;
  Graph graph_;
  Job& job_;
  const VectorKernels& kernels_;
  std::vector<std::uint32_t> weights_;
  HashSample sample_;
  WithSink hashes_;
  Buffer<Digest> digests_;
  Buffer<Digest> next_digests_;
  Buffer<State> leaps_;
};

}  // namespace

WithSink hash_in_rounds(const Dfa& dfa, Job& job) {
  return with_graph(dfa, [&](const auto& graph) { return HashRounds(dfa, graph, job).run(); });
}

}  // namespace nerode
