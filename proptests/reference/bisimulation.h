// The coarsest bisimulation, as a greatest fixed point over all pairs of states. ε and strings are
// labels like any other.
#pragma once

#include "reference/automaton.h"
#include "reference/minimize.h"

namespace nerode::reference {

[[nodiscard]] Partition bisimulation_classes(const Automaton& automaton);
[[nodiscard]] Automaton reduce_by_bisimulation(const Automaton& automaton);

}  // namespace nerode::reference
