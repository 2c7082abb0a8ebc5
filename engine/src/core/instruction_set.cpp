#include <hwy/targets.h>

#include "nerode/detail/tuning.h"

namespace nerode::detail {

InstructionSet best_instruction_set() {
  static const InstructionSet best = [] {
    const auto targets = hwy::SupportedTargets();
    if ((targets & HWY_AVX3) != 0) return InstructionSet::avx512;
    if ((targets & HWY_AVX2) != 0) return InstructionSet::avx2;
    if ((targets & HWY_SSE4) != 0) return InstructionSet::sse4;
    return InstructionSet::scalar;
  }();
  return best;
}

}  // namespace nerode::detail
