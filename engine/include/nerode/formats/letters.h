// From symbolic labels to the concrete letters that they stand for. Linear in the result.
#pragma once

#include "nerode/core/automaton.h"
#include "nerode/core/context.h"

namespace nerode {

/// The same language with an explicit symbol for each letter that some move reads, as formats
/// without symbolic labels write it. An explicit automaton stays as it is. Throws InputError where
/// there are too many letters to list.
[[nodiscard]] Automaton list_letters(const Automaton& automaton, const Context& context = {});

}  // namespace nerode
