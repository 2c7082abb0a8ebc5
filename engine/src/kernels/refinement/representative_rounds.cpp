// A round costs time only for the states that are not representatives. Those that differ
// from their representative are regrouped by the hash of their signature. Old representatives stay,
// so each round adds a block, and a collision is found out by the next round.
#include "containers/blocks.h"
#include "graph/graph.h"
#include "kernels/refinement/refinement.h"
#include "nerode/detail/tuning.h"

namespace nerode {
namespace {

// Regrouping a state costs about as much as comparing this many.
constexpr std::size_t kRegroupingCost = 3;

template <class Graph>
class RepresentativeRounds {
 public:
  RepresentativeRounds(const Dfa& dfa, const Graph& graph, Representatives& representatives,
                       Job& job)
      : graph_(graph),
        final_(to_blocks(dfa.final_states())),
        representatives_(representatives.data()),
        hash_mask_(job.hash_mask<std::uint32_t>()),
        job_(job) {}

  bool run(std::size_t passes) {
    const auto follows = [of_states = representatives_ + 1](std::size_t state) {
      return of_states[state] != static_cast<State>(state) + 1;
    };
    followers_ = list_members(blocks_where(graph_.states, job_, follows), job_);
    job_.account("representative rounds", {4 * graph_.states});
    // Counted in moves, so that the rounds cost O(m) whichever states stay followers.
    const std::size_t budget = passes * graph_.states * graph_.row_cost();
    while (!followers_.empty()) {
      job_.trace("refine/representative-round");
      const std::size_t spent_before = spent_;
      find_deviants();
      job_.account("representative rounds",
                   {4 * followers_.size(), 2 * (spent_ - spent_before), 4 * graph_.states});
      if (deviants_.empty()) return true;
      if (spent_ > budget) return false;
      regroup_deviants();
      if (4 * promoted_ >= followers_.size()) drop_promoted();
    }
    return true;
  }

 private:
  [[nodiscard]] std::uint32_t block_of(State state) const { return representatives_[state + 1]; }

  void drop_promoted() {
    const Buffer<State> old = std::move(followers_);
    const auto follows = [&](State index) { return block_of(old[index]) != old[index] + 1; };
    followers_ = list_members(blocks_where(old.size(), job_, follows), job_);
    job_.run(job_.split_stream(followers_.size()), [&](Chunk chunk) {
      for (std::size_t index = chunk.begin; index < chunk.end; ++index) {
        followers_[index] = old[followers_[index]];
      }
    });
    promoted_ = 0;
  }

  // kWidth is the table's width, or 0 for any.
  template <std::size_t kWidth>
  [[nodiscard]] bool same_moves(State state, State representative) const {
    if constexpr (Graph::kIsTable) {
      const std::size_t width = kWidth != 0 ? kWidth : graph_.width;
      const State* const own = graph_.cells + state * width;
      const State* const theirs = graph_.cells + representative * width;
      std::uint32_t difference = 0;
#pragma GCC unroll 4
      for (std::size_t column = 0; column < width; ++column) {
        difference |= block_of(own[column]) ^ block_of(theirs[column]);
      }
      return difference == 0;
    } else {
      const Move* theirs = graph_.moves + graph_.offsets[representative];
      const Move* const end = graph_.moves + graph_.offsets[representative + 1];
      const auto has_live_move = [&] {
        while (theirs != end && block_of(theirs->target) == 0) ++theirs;
        return theirs != end;
      };
      const bool differs = graph_.any_move(state, [&](Label label, State target) {
        if (block_of(target) == 0) return false;
        if (!has_live_move()) return true;
        const Move partner = *theirs++;
        return partner.label != label || block_of(partner.target) != block_of(target);
      });
      return !differs && !has_live_move();
    }
  }

  template <std::size_t kWidth>
  [[nodiscard]] bool agrees_with_representative(State state) const {
    const bool is_final = contains(final_.data(), state);
    if (block_of(state) == 0) {
      return !is_final &&
             !graph_.any_move(state, [&](Label, State target) { return block_of(target) != 0; });
    }
    const State representative = block_of(state) - 1;
    return is_final == contains(final_.data(), representative) &&
           same_moves<kWidth>(state, representative);
  }

  [[nodiscard]] std::uint32_t signature(State state) const {
    std::uint32_t sum = mix32(2 * block_of(state) + (contains(final_.data(), state) ? 1 : 0));
    for_each_move(graph_, state, [&](Label label, State target) {
      sum += class_weight(label) * mix32(block_of(target));
    });
    return mix32(sum) & hash_mask_;
  }

  // Lists the chunk's deviants from found_[chunk.begin]. Returns their count, and adds to `steps`.
  template <std::size_t kWidth, bool kPrefetches>
  [[gnu::flatten]] std::size_t list_deviants(Chunk chunk, std::atomic<std::size_t>& steps) {
    constexpr std::size_t kLookahead = 12;
    const auto representative_at = [&](std::size_t index) {
      return std::max(block_of(followers_[index]), 1U) - 1;
    };
    std::size_t count = 0;
    std::size_t own_steps = 0;
    for (std::size_t index = chunk.begin; index < chunk.end; ++index) {
      if (kPrefetches && index + 2 * kLookahead < chunk.end) {
        graph_.prefetch_start(representative_at(index + 2 * kLookahead));
        graph_.prefetch_row(representative_at(index + kLookahead));
      }
      const State state = followers_[index];
      own_steps += graph_.degree(state) + graph_.degree(representative_at(index)) + 2;
      if (!agrees_with_representative<kWidth>(state)) found_[chunk.begin + count++] = state;
    }
    steps.fetch_add(own_steps / 2, std::memory_order_relaxed);
    return count;
  }

  void find_deviants() {
    // Few followers lie far apart, and each of their steps misses the cache.
    const std::size_t step_cost = 16 * followers_.size() < graph_.states ? 32 : 2;
    const Chunks chunks = job_.split(followers_.size(), step_cost * graph_.row_cost());
    found_.resize(followers_.size());
    std::atomic<std::size_t> steps = 0;
    const auto starts = job_.prefix_sums(chunks, [&](Chunk chunk) {
      if constexpr (Graph::kIsTable) {
        // A loop of two cells would cost more than the cells, and so would fetching cached ones.
        if (graph_.width == 2) {
          return graph_.states <= job_.tuning().kernels.cached_slots
                     ? list_deviants<2, false>(chunk, steps)
                     : list_deviants<2, true>(chunk, steps);
        }
      }
      return list_deviants<0, true>(chunk, steps);
    });
    spent_ += steps.load() + kRegroupingCost * starts.back() * graph_.row_cost();

    deviants_.resize(starts.back());
    groups_.resize(starts.back());
    job_.run(chunks, [&](Chunk chunk) {
      const State* found = found_.data() + chunk.begin;
      for (std::size_t index = starts[chunk.index]; index < starts[chunk.index + 1]; ++index) {
        deviants_[index] = *found;
        groups_[index] = signature(*found++);
      }
    });
  }

  void regroup_deviants() {
    job_.trace("refine/regroup");
    group_equal_values(groups_, job_);
    const auto follow_first = [&](Chunk chunk) {
      std::size_t promoted = 0;
      for (std::size_t index = chunk.begin; index < chunk.end; ++index) {
        representatives_[deviants_[index] + 1] = deviants_[groups_[index]] + 1;
        promoted += groups_[index] == index ? 1 : 0;
      }
      return promoted;
    };
    promoted_ += job_.prefix_sums(job_.split(deviants_.size()), follow_first).back();
  }

  Graph graph_;
  Blocks final_;
  std::uint32_t* representatives_;
  std::uint32_t hash_mask_;
  Job& job_;
  // In increasing order. `promoted_` of them lead blocks by now, and agree with themselves.
  Buffer<State> followers_;
  std::size_t promoted_ = 0;
  Buffer<State> found_;
  Buffer<State> deviants_;
  Buffer<std::uint32_t> groups_;
  std::size_t spent_ = 0;
};

}  // namespace

bool refine_by_representatives(const Dfa& dfa, Representatives& representatives, std::size_t passes,
                               Job& job) {
  return with_graph(dfa, [&](const auto& graph) {
    return RepresentativeRounds(dfa, graph, representatives, job).run(passes);
  });
}

}  // namespace nerode
