// Random cases: a skeleton, then the features that implementations tend to forget.
#pragma once

#include "generators/case.h"

namespace nerode::testing {

/// `size` runs from 0 to 100, as in RapidCheck, and bounds the number of states.
[[nodiscard]] Case draw_case(const Inputs& inputs, Dice& dice, int size);

}  // namespace nerode::testing
