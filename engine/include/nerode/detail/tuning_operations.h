// Thresholds and paths of the operations that combine and rewrite automata. See tuning.h.
#pragma once

#include <array>
#include <cstddef>
#include <string_view>

namespace nerode::detail {

struct OperationTuning {
  template <class Visit>
  void for_each(Visit&& /*visit*/) {}

  static constexpr std::array<std::string_view, 0> kPaths{};
};

}  // namespace nerode::detail
