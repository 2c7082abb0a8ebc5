#include "checker/bisimulation.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "checker/sequence_table.h"

namespace nerode::checker {
namespace {

class Refinement {
 public:
  explicit Refinement(const Graph& graph)
      : graph_(graph),
        predecessors_(reversed(graph)),
        block_(graph.size()),
        members_(graph.size()),
        position_(graph.size()),
        ranges_{{0, graph.size()}},
        is_dirty_(graph.size()) {
    std::iota(members_.begin(), members_.end(), 0);
    std::iota(position_.begin(), position_.end(), 0);
    dirty_ = members_;
  }

  std::vector<std::uint32_t> run() && {
    while (!dirty_.empty()) {
      group_by_signature();
      for (const std::uint32_t last : last_in_group_) split_off(last);
      find_dirty();
    }
    return std::move(block_);
  }

 private:
  struct Range {
    std::uint32_t begin;
    std::uint32_t end;

    [[nodiscard]] std::uint32_t size() const { return end - begin; }
  };

  // A group is a linked list of positions in dirty_. A dirty state never belongs with a clean one:
  // its signature holds a block that is new, and theirs does not.
  void group_by_signature() {
    signatures_.clear();
    last_in_group_.clear();
    previous_in_group_.resize(dirty_.size());
    for (std::uint32_t at = 0; at < dirty_.size(); ++at) {
      const std::uint32_t group = signatures_.intern(signature_of(dirty_[at]));
      if (group == last_in_group_.size()) last_in_group_.push_back(kNoState);
      previous_in_group_[at] = std::exchange(last_in_group_[group], at);
    }
  }

  const std::vector<std::uint32_t>& signature_of(State state) {
    row_.clear();
    for (const Move move : graph_.row(state)) row_.push_back({move.label, block_[move.target]});
    if (!std::is_sorted(row_.begin(), row_.end())) std::sort(row_.begin(), row_.end());
    row_.erase(std::unique(row_.begin(), row_.end()), row_.end());
    signature_.assign(1, 2 * block_[state] + (graph_.final[state] ? 1 : 0));
    for (const Move move : row_) {
      signature_.push_back(move.label);
      signature_.push_back(move.target);
    }
    return signature_;
  }

  // Gathers a group at the end of its block, and cuts the block there.
  void split_off(std::uint32_t last) {
    const std::uint32_t block = block_[dirty_[last]];
    Range rest = ranges_[block];
    for (std::uint32_t at = last; at != kNoState; at = previous_in_group_[at]) {
      const State state = dirty_[at];
      const State displaced = members_[--rest.end];
      std::swap(members_[position_[state]], members_[rest.end]);
      std::swap(position_[state], position_[displaced]);
    }
    Range smaller{rest.end, ranges_[block].end};
    if (smaller.size() > rest.size()) std::swap(smaller, rest);
    if (smaller.size() == 0) return;
    for (std::uint32_t at = smaller.begin; at < smaller.end; ++at) {
      block_[members_[at]] = static_cast<std::uint32_t>(ranges_.size());
      changed_.push_back(members_[at]);
    }
    ranges_[block] = rest;
    ranges_.push_back(smaller);
  }

  void find_dirty() {
    dirty_.clear();
    for (const State state : changed_) {
      for (const Move move : predecessors_.row(state)) {
        if (is_dirty_[move.target] || ranges_[block_[move.target]].size() == 1) continue;
        is_dirty_[move.target] = true;
        dirty_.push_back(move.target);
      }
    }
    changed_.clear();
    // In the order of their ids, many states read their rows from memory much faster.
    if (dirty_.size() > graph_.size() / 16) {
      dirty_.clear();
      for (State state = 0; state < graph_.size(); ++state) {
        if (is_dirty_[state]) dirty_.push_back(state);
      }
    }
    for (const State state : dirty_) is_dirty_[state] = false;
  }

  const Graph& graph_;
  const Graph predecessors_;
  std::vector<std::uint32_t> block_;
  // Each block is a range of members_, and position_ is the inverse of members_.
  std::vector<State> members_;
  std::vector<std::uint32_t> position_;
  std::vector<Range> ranges_;
  std::vector<State> dirty_;
  Flags is_dirty_;
  std::vector<State> changed_;
  SequenceTable signatures_;
  std::vector<std::uint32_t> last_in_group_;
  std::vector<std::uint32_t> previous_in_group_;
  std::vector<Move> row_;
  std::vector<std::uint32_t> signature_;
};

}  // namespace

std::vector<std::uint32_t> bisimulation_blocks(const Graph& graph) {
  return Refinement(graph).run();
}

}  // namespace nerode::checker
