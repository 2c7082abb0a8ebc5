// How each operation's result is judged. No check calls the operation that it judges.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "workloads/operands.h"

namespace nerode::bench {

struct Check {
  std::string_view operation;
  /// A number that all right results share, such as the states of a minimal DFA, or 1 for a yes.
  /// It is compared with the known one, and among implementations.
  std::optional<std::size_t> (*figure)(const Result&);
  /// What is wrong with a result whose figure is not known to be wrong. Empty if nothing is.
  std::string (*fault)(const Operands&, const Result&);
};

/// Throws std::out_of_range for an operation that has none.
[[nodiscard]] const Check& check_of(std::string_view operation);

}  // namespace nerode::bench
