#include "kernels/frontier_search.h"
#include "graph/reversed_moves.h"
#include "nerode/detail/tuning.h"

#include <array>
#include <cstring>

namespace nerode {
namespace {

constexpr std::size_t kRowLookahead = 8;

// The least member of the set whose blocks are those of `blocks` XOR `flip`, or a bound on all.
std::size_t first_member(const Blocks& blocks, std::uint64_t flip = 0) {
  std::size_t block = 0;
  while (block < blocks.size() && blocks[block] == flip) ++block;
  return 64 * block + (block < blocks.size() ? std::countr_zero(blocks[block] ^ flip) : 0);
}

// Makes `blocks`, which has no member from `end` on, the set [begin, end).
void assign_range(Blocks& blocks, std::size_t begin, std::size_t end) {
  const auto below = [](std::size_t bound, std::size_t first) {
    return bound >= first + 64 ? ~std::uint64_t{0} : bit_of(std::max(bound, first)) - 1;
  };
  for (std::size_t first = 0; first < end; first += 64) {
    blocks[first / 64] = below(end, first) & ~below(begin, first);
  }
}

template <class Graph>
class ForwardSearch {
 public:
  ForwardSearch(const Graph& graph, Blocks& marked, const Blocks* goal, Job& job)
      : graph_(graph),
        marked_(marked),
        goal_(goal),
        job_(job),
        // A level on bitsets costs a pass over all blocks, which the frontier must pay for.
        wide_(std::max(job.tuning().kernels.parallel_frontier, marked.size() / 4)) {}

  void run() {
    frontier_ = Blocks(std::span<const std::uint64_t>(marked_));
    std::size_t size = 0;
    for (const std::uint64_t block : frontier_) size += std::popcount(block);
    if (size != 0 && first_member(marked_, ~std::uint64_t{0}) == size) size = follow_ids(size);
    while (size != 0 && !meets_goal()) size = size >= wide_ ? take_level() : follow_queue();
    if (job_.is_metered()) {
      const std::size_t reached = count_bits(marked_, {0, 0, marked_.size(), 0});
      job_.account("forward search", {0, 2 * reached, 8 * graph_.states * (graph_.row_cost() - 1)});
    }
  }

 private:
  [[nodiscard]] bool meets_goal() const {
    for (std::size_t block = 0; goal_ != nullptr && block < marked_.size(); ++block) {
      if ((marked_[block] & (*goal_)[block]) != 0) return true;
    }
    return false;
  }

  // While each new state has the next id, the marked states are [0, count), and the rows are read
  // as one stream. Returns the size of the frontier.
  std::size_t follow_ids(std::size_t count) {
    constexpr std::size_t kStatesPerTick = 1024;
    job_.trace("search/in-order");
    const Graph graph = graph_;
    const std::size_t first_goal = goal_ != nullptr ? first_member(*goal_) : graph.states;
    const auto skips_an_id = [&count](Label, State target) {
      if (target > count) return true;
      count += target == count ? 1 : 0;
      return false;
    };
    std::size_t state = 0;
    for (std::size_t stop = 0; state == stop && count <= first_goal;) {
      stop += kStatesPerTick;
      while (state < std::min(stop, count) &&
             !graph.any_move(static_cast<State>(state), skips_an_id)) {
        ++state;
      }
      job_.tick((state + kStatesPerTick - stop) * graph.row_cost());
    }
    assign_range(marked_, 0, count);
    assign_range(frontier_, state, count);
    return count - state;
  }

  // Runs until the frontier is empty or twice as wide as a level needs, and returns its size.
  std::size_t follow_queue() {
    job_.trace("search/queue");
    queue_.clear();
    for (std::size_t block = 0; block < frontier_.size(); ++block) {
      for_each_bit(std::exchange(frontier_[block], 0), 64 * block,
                   [&](State state) { queue_.push_back(state); });
    }
    std::uint64_t* const marked = marked_.data();
    std::size_t head = 0;
    std::size_t tail = queue_.size();
    while (head < tail && tail - head < 2 * wide_) {
      if (head + 2 * kRowLookahead < tail) graph_.prefetch_start(queue_[head + 2 * kRowLookahead]);
      if (head + kRowLookahead < tail) graph_.prefetch_row(queue_[head + kRowLookahead]);
      const State state = queue_[head++];
      if (goal_ != nullptr && contains(goal_->data(), state)) return 0;
      const std::size_t degree = graph_.degree(state);
      job_.tick(degree + 1);
      if (tail + degree > queue_.size()) {
        // Dropping the finished part keeps a chain's queue in the cache.
        std::memmove(queue_.data(), queue_.data() + head, (tail - head) * sizeof(State));
        tail -= std::exchange(head, 0);
        queue_.resize(std::max(queue_.size(), 2 * (tail + degree) + 64));
      }
      State* const queue = queue_.data();
      for_each_move(graph_, state, [&](Label, State target) {
        queue[tail] = target;
        tail += contains(marked, target) ? 0 : 1;
        marked[target / 64] |= bit_of(target);
      });
    }
    for (std::size_t index = head; index < tail; ++index) {
      frontier_[queue_[index] / 64] |= bit_of(queue_[index]);
    }
    return tail - head;
  }

  void mark_targets(Chunk chunk) {
    Blocks& own = targets_[chunk.worker];
    if (own.empty()) own = job_.zeroed<std::uint64_t>(marked_.size());
    std::uint64_t* const targets = own.data();
    std::array<State, 512> states;
    for (std::size_t block = chunk.begin; block < chunk.end;) {
      std::size_t count = 0;
      for (; block < chunk.end && count + 64 <= states.size(); ++block) {
        for_each_bit(frontier_[block], 64 * block, [&](State state) {
          graph_.prefetch_start(state);
          states[count++] = state;
        });
      }
      for (std::size_t index = 0; index < count; ++index) graph_.prefetch_row(states[index]);
      for (std::size_t index = 0; index < count; ++index) {
        for_each_move(graph_, states[index],
                      [&](Label, State target) { targets[target / 64] |= bit_of(target); });
      }
    }
  }

  std::size_t take_level() {
    job_.trace("search/bitset-level");
    targets_.resize(job_.threads());
    job_.run(job_.split(marked_.size(), 8 * graph_.row_cost()),
             [&](Chunk chunk) { mark_targets(chunk); });
    const auto keep_new_targets = [&](Chunk chunk) {
      std::fill(frontier_.data() + chunk.begin, frontier_.data() + chunk.end, 0);
      for (Blocks& targets : targets_) {
        for (std::size_t block = chunk.begin; !targets.empty() && block < chunk.end; ++block) {
          frontier_[block] |= targets[block];
        }
      }
      std::size_t count = 0;
      for (std::size_t block = chunk.begin; block < chunk.end; ++block) {
        frontier_[block] &= ~marked_[block];
        marked_[block] |= frontier_[block];
        count += std::popcount(frontier_[block]);
      }
      return count;
    };
    return job_.prefix_sums(job_.split(marked_.size(), 2), keep_new_targets).back();
  }

  const Graph& graph_;
  Blocks& marked_;
  const Blocks* goal_;
  Job& job_;
  // The size from which a frontier is taken as a level.
  std::size_t wide_;
  // The marked states whose moves are still to follow. They are in `queue_` while that runs.
  Blocks frontier_;
  Buffer<State> queue_;
  // Every target that each worker has seen. Those of earlier levels are marked already.
  std::vector<Blocks> targets_;
};

template <class Graph>
class BackwardSearch {
 public:
  BackwardSearch(const Graph& graph, Blocks& marked, const Blocks* within, Job& job)
      : graph_(graph), marked_(marked), within_(within), job_(job) {}

  void run() {
    std::size_t open = 0;
    for (std::size_t block = 0; block < marked_.size(); ++block) {
      open += std::popcount(open_states(block));
    }
    std::size_t budget = job_.tuning().kernels.backward_sweeps * open;
    // Where few states are marked at first, they are often the end of a long path.
    bool in_parallel = open < graph_.states - graph_.states / 1024;
    while (open != 0) {
      if (budget < open) return follow_reversed_moves();
      budget -= open;
      const std::size_t gained = in_parallel ? sweep_in_parallel() : sweep(0, marked_.size());
      job_.account("backward sweeps",
                   {8 * open * (graph_.row_cost() - 1), open, graph_.states / 8});
      if (gained == 0) return;
      open -= gained;
      // A long path settles in one serial sweep, but only a chunk at a time in parallel ones.
      in_parallel = !in_parallel || gained >= open;
    }
  }

 private:
  [[nodiscard]] std::uint64_t open_states(std::size_t block) const {
    if (within_ != nullptr) return (*within_)[block] & ~marked_[block];
    const std::size_t states = graph_.states - 64 * block;
    return (states >= 64 ? ~std::uint64_t{0} : bit_of(states) - 1) & ~marked_[block];
  }

  // Only the caller writes these blocks. Reading others' late just leaves work for the next sweep.
  std::size_t sweep(std::size_t begin, std::size_t end) {
    std::uint64_t* const marked = marked_.data();
    const auto is_marked = [marked](Label, State target) {
      return (load_shared(marked[target / 64]) & bit_of(target)) != 0;
    };
    std::size_t gained = 0;
    for (std::size_t block = end; block-- > begin;) {
      if (block % 1024 == 1023) job_.poll();
      std::uint64_t bits = marked[block];
      for (std::uint64_t open = open_states(block); open != 0;) {
        const auto state = static_cast<State>(64 * block + std::bit_width(open) - 1);
        open ^= bit_of(state);
        if (graph_.any_move(state, is_marked)) {
          bits |= bit_of(state);
          store_shared(marked[block], bits);
          ++gained;
        }
      }
    }
    return gained;
  }

  std::size_t sweep_in_parallel() {
    job_.trace("search/sweep");
    const std::size_t blocks = marked_.size();
    Chunks chunks = job_.split(blocks, 64);
    chunks.keeps_order = true;
    return job_
        .prefix_sums(chunks,
                     [&](Chunk chunk) { return sweep(blocks - chunk.end, blocks - chunk.begin); })
        .back();
  }

  void follow_reversed_moves() {
    job_.trace("search/reversed");
    const MoveTable reversed = incoming_moves(graph_.states, [&](auto&& visit) {
      for (std::size_t block = 0; block < marked_.size(); ++block) {
        job_.tick(64);
        for_each_bit(open_states(block), 64 * block, [&](State source) {
          for_each_move(graph_, source, [&](Label, State target) {
            visit(Transition{source, 0, target});
          });
        });
      }
    });
    mark_reachable(RowGraph(reversed), marked_, job_);
  }

  const Graph& graph_;
  Blocks& marked_;
  const Blocks* within_;
  Job& job_;
};

// Up to 64 states fit one register, and need no queue.
template <class Graph>
bool fits_one_block(const Graph& graph, const Job& job) {
  return graph.states != 0 &&
         graph.states <= std::min<std::size_t>(64, job.tuning().kernels.tiny_states);
}

}  // namespace

template <class Graph>
void mark_reachable(const Graph& graph, Blocks& marked, Job& job, const Blocks* goal) {
  if (!fits_one_block(graph, job)) return ForwardSearch<Graph>(graph, marked, goal, job).run();
  job.trace("search/tiny");
  for (std::uint64_t done = 0; done != marked[0];) {
    const auto state = static_cast<State>(std::countr_zero(marked[0] & ~done));
    done |= bit_of(state);
    for_each_move(graph, state, [&](Label, State target) { marked[0] |= bit_of(target); });
  }
}

template <class Graph>
void mark_coreachable(const Graph& graph, Blocks& marked, Job& job, const Blocks* within) {
  BackwardSearch<Graph>(graph, marked, within, job).run();
}

template void mark_reachable(const RowGraph&, Blocks&, Job&, const Blocks*);
template void mark_reachable(const TableGraph&, Blocks&, Job&, const Blocks*);
template void mark_coreachable(const RowGraph&, Blocks&, Job&, const Blocks*);
template void mark_coreachable(const TableGraph&, Blocks&, Job&, const Blocks*);

}  // namespace nerode
