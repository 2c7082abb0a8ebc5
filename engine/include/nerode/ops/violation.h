// Why an automaton lacks a property.
#pragma once

#include <optional>
#include <string>

#include "nerode/core/ids.h"
#include "nerode/core/moves.h"

namespace nerode {

struct Violation {
  /// A sentence that names what is at fault.
  std::string reason;
  /// The state or the move at fault, where there is one.
  std::optional<State> state;
  std::optional<Transition> transition;
};

}  // namespace nerode
