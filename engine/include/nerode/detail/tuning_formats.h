// Thresholds and paths of readers and writers. See tuning.h.
#pragma once

#include <array>
#include <cstddef>
#include <string_view>

namespace nerode::detail {

struct FormatTuning {
  template <class Visit>
  void for_each(Visit&& /*visit*/) {}

  static constexpr std::array<std::string_view, 0> kPaths{};
};

}  // namespace nerode::detail
