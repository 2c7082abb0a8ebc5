// The simpler neighbours of a case. Each edit lowers a well-founded measure, so shrinking ends.
#pragma once

#include <functional>
#include <vector>

#include "generators/case.h"

namespace nerode::testing {

/// Changes a case in place, and returns whether that made it simpler.
using Edit = std::function<bool(Case&)>;

/// The edits worth trying on `input`, boldest first. They keep to the shapes of `inputs`.
[[nodiscard]] std::vector<Edit> simplifications(const Case& input, const Inputs& inputs);

}  // namespace nerode::testing
