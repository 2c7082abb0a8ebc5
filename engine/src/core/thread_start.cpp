#include "core/thread_start.h"

#include <chrono>

#include "nerode/detail/tuning.h"

namespace nerode {

bool threads_are_due(const Job& job) {
  using Clock = std::chrono::steady_clock;
  constexpr auto kDelay = std::chrono::milliseconds(4);
  constinit static std::atomic<bool> are_due = false;
  constinit static std::atomic<Clock::time_point> first_wanted = Clock::time_point();

  if (job.threads() == 1) return false;
  // A tuning is how tests reach the parallel paths with small inputs.
  if (are_due.load(std::memory_order_relaxed) || job.is_metered() ||
      job.tuning().trace != nullptr ||
      job.tuning().kernels.grain < detail::kDefaultTuning.kernels.grain) {
    return true;
  }
  const Clock::time_point now = Clock::now();
  Clock::time_point first;
  if (first_wanted.compare_exchange_strong(first, now) || now - first < kDelay) return false;
  are_due.store(true, std::memory_order_relaxed);
  return true;
}

}  // namespace nerode
