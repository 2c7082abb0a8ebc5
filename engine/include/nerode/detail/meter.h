// What the kernels tell a benchmark about their work, so that it can compare them with the
// machine's limits. Nothing under nerode/detail is a stable interface.
#pragma once

#include <cstddef>
#include <string_view>

namespace nerode::detail {

/// The memory accesses that a kernel needs.
struct Traffic {
  /// Read or written in address order.
  std::size_t streamed_bytes = 0;
  /// Accesses at addresses that the automaton decides, and the size of the array they go to.
  std::size_t scattered = 0;
  std::size_t scattered_over_bytes = 0;
};

/// Called by the thread that called the operation.
class Meter {
 public:
  virtual ~Meter() = default;

  /// Several threads work between these two.
  virtual void fork() = 0;
  virtual void join() = 0;
  /// All time since the last such call was this kernel's.
  virtual void account(std::string_view kernel, Traffic traffic) = 0;
};

}  // namespace nerode::detail
