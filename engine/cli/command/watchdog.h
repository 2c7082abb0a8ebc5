// Limits that hold where the engine cannot poll them, as in a blocked read. A timer signal checks
// the clock and resident memory every few milliseconds, and past either ends the process with
// exit 3 and no half-written file.
#pragma once

#include <cstddef>
#include <optional>

namespace nerode::cli {

/// At most one exists at a time.
class Watchdog {
 public:
  Watchdog(std::optional<double> seconds, std::size_t max_memory);
  Watchdog(const Watchdog&) = delete;
  Watchdog& operator=(const Watchdog&) = delete;
  ~Watchdog();
};

}  // namespace nerode::cli
