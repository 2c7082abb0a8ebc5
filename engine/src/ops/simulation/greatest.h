// The greatest forward simulation, within a budget.
#pragma once

#include "nerode/ops/simulation.h"
#include "ops/search/budget.h"

namespace nerode::search {

[[nodiscard]] Preorder greatest_simulation(const Nfa& nfa, Budget& budget);

}  // namespace nerode::search
