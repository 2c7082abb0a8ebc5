// When a process first uses its other threads. Starting TBB takes over a millisecond, so a process
// stays on one thread until it has wanted more for several. Short runs then never pay for that.
#pragma once

#include "core/job.h"

namespace nerode {

/// Whether work that could be shared should be. Once true for a job, it stays so.
[[nodiscard]] bool threads_are_due(const Job& job);

}  // namespace nerode
