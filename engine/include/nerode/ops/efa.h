// Forlan's conversion of string labels to single symbols. Linear in the text of the result.
#pragma once

#include "nerode/core/automaton.h"
#include "nerode/core/context.h"

namespace nerode {

/// An equivalent automaton whose labels have at most one symbol. State q keeps its id and is named
/// `<1,q>`. A move from p to r on xy gets the state `<2,<p,x,y,r>>` between x and y.
/// split_strings does the same without names.
[[nodiscard]] Automaton to_efa(const Automaton& automaton, const Context& context = {});

}  // namespace nerode
