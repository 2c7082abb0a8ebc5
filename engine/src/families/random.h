// Random choices in integer arithmetic alone. The standard distributions differ between libraries,
// so a seed would not give the same automaton everywhere.
// Steele, Lea and Flood, "Fast splittable pseudorandom number generators", 2014.
#pragma once

#include <cstddef>
#include <cstdint>
#include <unordered_set>

#include "core/job.h"

namespace nerode::family {

class Random {
 public:
  Random(Job& job, std::uint64_t seed) : job_(job), state_(seed) {}

  /// Uniform in [0, bound), by Lemire's multiplication with rejection. `bound` is positive.
  std::uint64_t below(std::uint64_t bound) {
    job_.tick();
    while (true) {
      const __uint128_t product = __uint128_t{next()} * bound;
      const auto low = static_cast<std::uint64_t>(product);
      if (low >= bound || low >= -bound % bound) return static_cast<std::uint64_t>(product >> 64);
    }
  }

  /// Calls visit(std::uint64_t) for a uniform choice of `count` distinct values below `universe`.
  template <class Visit>
  void choose(std::uint64_t count, std::uint64_t universe, Visit&& visit) {
    if (count >= universe / kScannedPerChoice) {
      for (std::uint64_t value = 0; count > 0; ++value) {
        if (below(universe - value) >= count) continue;
        visit(value);
        --count;
      }
      return;
    }
    // Floyd's algorithm, whose time does not depend on the universe.
    job_.check_memory(count * kBytesPerSetEntry);
    std::unordered_set<std::uint64_t> chosen(count);
    for (std::uint64_t last = universe - count; last < universe; ++last) {
      const std::uint64_t drawn = below(last + 1);
      const std::uint64_t value = chosen.contains(drawn) ? last : drawn;
      chosen.insert(value);
      visit(value);
    }
  }

 private:
  static constexpr std::uint64_t kScannedPerChoice = 16;
  static constexpr std::size_t kBytesPerSetEntry = 48;

  std::uint64_t next() {
    std::uint64_t bits = state_ += 0x9E37'79B9'7F4A'7C15;
    bits = (bits ^ (bits >> 30)) * 0xBF58'476D'1CE4'E5B9;
    bits = (bits ^ (bits >> 27)) * 0x94D0'49BB'1331'11EB;
    return bits ^ (bits >> 31);
  }

  Job& job_;
  std::uint64_t state_;
};

}  // namespace nerode::family
