// One run of an operation: limits, reading, the work, writing and statistics.
#pragma once

#include "command/operation.h"

namespace nerode::cli {

/// `arguments.operands` are those after the operation's name. Returns the exit code.
[[nodiscard]] int run_operation(const Operation& operation, const Arguments& arguments);

}  // namespace nerode::cli
