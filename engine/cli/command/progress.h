// A status line on standard error, for work that lasts longer than a second on a terminal.
#pragma once

#include <functional>

#include "nerode/core/context.h"

namespace nerode::cli {

/// A callback for Context::progress, whose second starts now. Empty unless standard error is a
/// terminal. erase_status_line removes what it drew.
[[nodiscard]] std::function<void(const Progress&)> terminal_progress();

}  // namespace nerode::cli
