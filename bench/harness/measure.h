// One measurement of one row, in a child process.
//
// The child builds the input, times the calls and checks the result, under limits of time and
// memory. So an implementation that hangs or crashes costs one row, and no row inherits another's
// heap. The caller must not have started any thread, since threads do not survive a fork.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>

#include "harness/rows.h"

namespace nerode::bench {

struct Settings {
  /// Seconds for one call. Building the input and checking the result get longer.
  double time_limit = 5;
  std::size_t memory_limit = 0;
  /// A shorter call only warms up, and further calls are timed until they add up to this.
  double min_time = 0.02;
  double warmup_time = 0;
  bool check = true;
  /// Whether to time, apart from the call, the building of every move of a resulting table.
  bool times_moves = false;
};

enum class Outcome { timed, timeout, memory, crash, wrong, unreadable, skipped };

/// Thrown to end a row. A limit needs no reason.
struct NoTime {
  Outcome outcome;
  std::string reason;
};

struct Figures {
  /// For one call.
  double seconds = 0;
  double cpu_seconds = 0;
  /// For building every move of the result, where that was timed.
  double moves_seconds = 0;
  std::size_t calls = 0;
  /// Of the operands together or of the result, whichever has more.
  std::size_t states = 0;
  std::size_t bytes = 0;
  std::size_t items = 0;
  /// How far resident memory rose during the first call.
  std::size_t peak_bytes = 0;
  std::optional<std::size_t> figure;
  std::uint64_t fingerprint = 0;
  /// Whether the result is known to be right.
  bool verified = false;
};

struct Sample : Figures {
  Outcome outcome = Outcome::timed;
  std::string reason;
};

/// For the fingerprint of each result of a workload so far, whether its check finished.
using CheckedResults = std::map<std::uint64_t, bool>;

[[nodiscard]] Sample measure(const Row& row, const Settings& settings,
                             const CheckedResults& checked);

}  // namespace nerode::bench
