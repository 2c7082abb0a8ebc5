// Threads, limits, cancellation and progress. Every operation takes one Context, and its result
// depends on nothing in it.
#pragma once

#include <atomic>
#include <chrono>
#include <cstddef>
#include <functional>
#include <optional>
#include <string_view>

#include "nerode/core/ids.h"
#include "nerode/detail/tuning.h"

namespace nerode {

struct Progress {
  /// The running step, such as "determinize".
  std::string_view activity;
  /// States built or handled so far; 0 where the step does not count them.
  std::size_t states = 0;
};

struct Context {
  /// 0 means all cores.
  unsigned threads = 0;
  /// The most states that an operation may build, on the way to its result included.
  std::size_t max_states = kMaxStates;
  /// Bytes of resident memory for the whole process. 0 means no limit.
  std::size_t max_memory = 0;
  std::optional<std::chrono::steady_clock::time_point> deadline;
  /// Set it from any thread or signal handler, and the operation throws Cancelled.
  const std::atomic<bool>* cancelled = nullptr;
  /// Called often during long work, from any of the operation's threads, one at a
  /// time.
  std::function<void(const Progress&)> progress;
  /// For nerode's own tests. Its members change between releases.
  detail::Tuning tuning;
};

}  // namespace nerode
