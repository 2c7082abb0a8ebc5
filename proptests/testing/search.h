// The search for a small counterexample, whatever runs the implementation.
#pragma once

#include <cstddef>
#include <optional>

#include "generators/series.h"
#include "nerode/testing/checks.h"

namespace nerode::testing {

[[nodiscard]] std::optional<Counterexample> find_counterexample(std::size_t operands,
                                                                const Trial& trial,
                                                                const TestOptions& options);

}  // namespace nerode::testing
