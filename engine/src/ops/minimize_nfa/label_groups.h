// Which labels lead a set of states to the same targets.
//
// In automata made from patterns, a state treats nearly all labels alike. Each state lists only
// its exceptions, so a set's labels are partitioned at the cost of its members' exceptions.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/job.h"
#include "nerode/core/nfa.h"
#include "ops/search/pieces.h"

namespace nerode::search {

class LabelGroups {
 public:
  LabelGroups(const Nfa& nfa, Job& job);

  /// One thread's partition of the labels.
  class Partition {
   public:
    explicit Partition(std::size_t num_labels) : block_(num_labels) {}

    /// Labels with equal blocks have equal successors.
    [[nodiscard]] std::uint32_t block(Label label) const { return block_[label]; }
    /// Above every block. Not all numbers below it are in use.
    [[nodiscard]] std::size_t bound() const { return split_off_.size(); }

   private:
    friend LabelGroups;

    std::vector<std::uint32_t> block_;
    /// For each block, the one that was last split from it.
    std::vector<std::uint32_t> split_off_;
  };

  /// Makes `partition` that of `set`. Returns the work.
  std::size_t partition(Pieces set, Partition& partition) const;

 private:
  struct Exception {
    Label label;
    /// A group is a state's labels with the same targets.
    bool opens_group;
  };

  std::vector<std::size_t> offsets_;
  std::vector<Exception> exceptions_;
};

}  // namespace nerode::search
