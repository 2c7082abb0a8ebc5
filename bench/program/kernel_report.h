// `nerode-bench --kernels`: each kernel's time beside the least that its memory accesses could take
// on this machine, and the share of the work that no second thread can help with.
#pragma once

#include <string>
#include <vector>

#include "harness/rows.h"

namespace nerode::bench {

/// Runs nerode's rows in this process, unchecked, and gives a table for each.
[[nodiscard]] std::string kernel_report(const std::vector<Row>& rows, const Peer& machine);

}  // namespace nerode::bench
