// Thresholds and paths of inclusion, simulation and the minimisation of NFAs. See tuning.h.
#pragma once

#include <array>
#include <cstddef>
#include <string_view>

namespace nerode::detail {

struct SearchTuning {
  template <class Visit>
  void for_each(Visit&& /*visit*/) {}

  static constexpr std::array<std::string_view, 0> kPaths{};
};

}  // namespace nerode::detail
