// The coarsest bisimulation, with ε as a label like any other. On a DFA without dead states it is
// the equivalence of states.
//
// A round takes new signatures only of the states with a successor that has changed its block, and
// of two parts of a block it is the smaller that changes, so a state does so at most log n times.
#pragma once

#include <cstdint>
#include <vector>

#include "checker/graph.h"

namespace nerode::checker {

/// Each state's block. Blocks are numbered below graph.size().
[[nodiscard]] std::vector<std::uint32_t> bisimulation_blocks(const Graph& graph);

}  // namespace nerode::checker
