// Numbers sequences of integers in the order in which they first appear: subsets, pairs and
// signatures alike. A hash only finds the place; equality is decided on the sequences.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "nerode/core/errors.h"
#include "nerode/core/ids.h"

namespace nerode::checker {

class SequenceTable {
 public:
  using Sequence = std::span<const std::uint32_t>;

  [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(ends_.size() - 1); }
  /// Valid until the next intern().
  Sequence operator[](std::uint32_t id) const {
    return {values_.data() + ends_[id], values_.data() + ends_[id + 1]};
  }

  std::uint32_t intern(Sequence sequence) {
    if (2 * ends_.size() > slots_.size()) grow();
    const std::uint32_t hash = hash_of(sequence);
    std::size_t at = hash & (slots_.size() - 1);
    for (; slots_[at].id != kNoState; at = (at + 1) & (slots_.size() - 1)) {
      if (slots_[at].hash != hash) continue;
      const Sequence known = (*this)[slots_[at].id];
      if (std::equal(known.begin(), known.end(), sequence.begin(), sequence.end())) {
        return slots_[at].id;
      }
    }
    if (size() == kMaxStates) throw LimitExceeded(Limit::fixed, "too many subsets to check");
    slots_[at] = {hash, size()};
    values_.insert(values_.end(), sequence.begin(), sequence.end());
    ends_.push_back(values_.size());
    return slots_[at].id;
  }

  /// Takes constant time, and keeps the memory.
  void clear() {
    values_.clear();
    ends_.resize(1);
    slots_.assign(kFirstSlots, Slot());
  }

 private:
  struct Slot {
    std::uint32_t hash = 0;
    std::uint32_t id = kNoState;
  };
  static constexpr std::size_t kFirstSlots = 16;

  static std::uint32_t hash_of(Sequence sequence) {
    std::uint64_t hash = sequence.size();
    for (const std::uint32_t value : sequence) {
      hash = (hash + value + 1) * 0x9E37'79B9'7F4A'7C15;
      hash ^= hash >> 29;
    }
    return static_cast<std::uint32_t>((hash * 0x9E37'79B9'7F4A'7C15) >> 32);
  }

  void grow() {
    std::vector<Slot> larger(2 * slots_.size());
    for (const Slot slot : slots_) {
      if (slot.id == kNoState) continue;
      std::size_t at = slot.hash & (larger.size() - 1);
      while (larger[at].id != kNoState) at = (at + 1) & (larger.size() - 1);
      larger[at] = slot;
    }
    slots_.swap(larger);
  }

  std::vector<std::uint32_t> values_;
  std::vector<std::size_t> ends_{0};
  std::vector<Slot> slots_ = std::vector<Slot>(kFirstSlots);
};

}  // namespace nerode::checker
