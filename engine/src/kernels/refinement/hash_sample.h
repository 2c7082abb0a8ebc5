// A fixed sample of the states, which tells whether a round of hashing would split enough to pay.
//
// It has about 8√n states, so that blocks of two among n states still show as some thirty repeats.
// Early rounds split so much that a glance at a few hundred of those suffices.
#pragma once

#include <bit>
#include <cmath>

#include "containers/hashing.h"
#include "core/job.h"

namespace nerode {

class HashSample {
 public:
  explicit HashSample(std::size_t states) {
    const auto wanted = static_cast<std::size_t>(8 * std::sqrt(static_cast<double>(states)));
    const std::size_t step = std::max<std::size_t>(1, states / wanted);
    // Gaps are random from 1 up. Even spacing would miss blocks of neighbours.
    states_.reserve(std::min(states, 2 * wanted));
    for (std::size_t state = 0, count = 0; state < states; ++count) {
      states_.push_back(static_cast<State>(state));
      state += 1 + ((mix64(count) >> 32) * (2 * step - 1) >> 32);
    }
    values_.resize(states_.size());
    glance_step_ = states_.size() / kGlanceStates + 1;
  }

  [[nodiscard]] std::size_t glance_size() const {
    return (states_.size() + glance_step_ - 1) / glance_step_;
  }

  /// How many values hash_of(State) has on a few hundred states.
  template <class HashOf>
  std::size_t glance(HashOf&& hash_of) {
    std::size_t count = 0;
    for (std::size_t index = 0; index < states_.size(); index += glance_step_) {
      values_[count++] = hash_of(states_[index]);
    }
    return distinct_values(count);
  }

  /// Whether a glance sees at least `repeats` states for each value of `hashes`.
  bool is_coarse(const std::uint32_t* hashes, std::size_t repeats) {
    return repeats * glance([hashes](State state) { return hashes[state]; }) <= glance_size();
  }

  /// Whether next(State) splits enough more than `hashes`. If so, the caller makes it the hashes.
  template <class Next>
  bool gains(const std::uint32_t* hashes, Next&& next, Job& job) {
    const auto current = [hashes](State state) { return hashes[state]; };
    if (distinct_ == 0) {
      const std::size_t before = glanced_ != 0 ? glanced_ : glance(current);
      glanced_ = glance(next);
      if (glanced_ > before + before / 16) return true;
      distinct_ = survey(current, job);
    }
    if (is_discrete()) return false;
    return accepts(survey(next, job));
  }

  /// Whether the round that made hash_of(State) split enough to be worth another.
  template <class HashOf>
  bool has_gained(HashOf&& hash_of, Job& job) {
    return accepts(survey(hash_of, job)) && !is_discrete();
  }

  [[nodiscard]] bool is_discrete() const { return distinct_ == states_.size(); }
  /// Whether the last gain was small, and the rest would take dozens like it.
  [[nodiscard]] bool is_crawling() const {
    return 5 * gain_ < distinct_ && 24 * gain_ < states_.size() - distinct_;
  }

 private:
  static constexpr std::size_t kGlanceStates = 512;
  static constexpr std::size_t kStepsPerState = 64;

  bool accepts(std::size_t after) {
    if (after <= distinct_ || 32 * (after - distinct_) < std::min(after, states_.size() - after)) {
      return false;
    }
    gain_ = after - std::exchange(distinct_, after);
    return true;
  }

  template <class HashOf>
  std::size_t survey(HashOf&& hash_of, Job& job) {
    job.run(job.split(states_.size(), kStepsPerState), [&](Chunk chunk) {
      for (std::size_t index = chunk.begin; index < chunk.end; ++index) {
        values_[index] = hash_of(states_[index]);
      }
    });
    return distinct_values(states_.size());
  }

  // Among the first `count` values, and other than 0.
  std::size_t distinct_values(std::size_t count) {
    seen_.resize(std::bit_ceil(4 * count));
    std::ranges::fill(seen_, 0);
    std::uint32_t* const seen = seen_.data();
    const std::size_t mask = seen_.size() - 1;
    std::size_t distinct = 0;
    for (const std::uint32_t value : std::span(values_.data(), count)) {
      std::size_t slot = value & mask;
      // One test for "free or equal". FlatTable's branch between the two is mispredicted here.
      while (std::uint64_t{seen[slot]} * (seen[slot] ^ value) != 0) slot = (slot + 1) & mask;
      distinct += std::exchange(seen[slot], value) != value ? 1 : 0;
    }
    return distinct;
  }

  Buffer<State> states_;
  Buffer<std::uint32_t> values_;
  Buffer<std::uint32_t> seen_;
  std::size_t glance_step_ = 1;
  // Of the current hashes at a glance, while that suffices.
  std::size_t glanced_ = 0;
  // Of the current hashes on the whole sample, once a glance no longer sufficed.
  std::size_t distinct_ = 0;
  std::size_t gain_ = 0;
};

}  // namespace nerode
