// Two methods for one result, on two threads.
#pragma once

#include <functional>

#include "core/job.h"

namespace nerode {

/// Works under the context that it is given, and tells whether it has found the result.
using Racer = std::function<bool(const Context&)>;

/// Returns when both have ended. Once one finds the result or throws, the other is cancelled.
/// Without a free thread, `second` runs after `first`.
void race(Job& job, const Racer& first, const Racer& second);

}  // namespace nerode
