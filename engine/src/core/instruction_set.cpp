// Asks the processor directly. Highway's own query lives in its shared library, whose start-up
// calibrates a timer for longer than most commands run, so only its headers are used.
#include "nerode/detail/tuning.h"

namespace nerode::detail {

InstructionSet best_instruction_set() {
#if defined(__x86_64__)
  static const InstructionSet best = [] {
    __builtin_cpu_init();
    // The features that Highway compiles each target with. F16C comes with every FMA processor.
    if (!__builtin_cpu_supports("sse4.2") || !__builtin_cpu_supports("pclmul") ||
        !__builtin_cpu_supports("aes")) {
      return InstructionSet::scalar;
    }
    if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("bmi") ||
        !__builtin_cpu_supports("bmi2") || !__builtin_cpu_supports("fma")) {
      return InstructionSet::sse4;
    }
    if (!__builtin_cpu_supports("avx512vl") || !__builtin_cpu_supports("avx512dq") ||
        !__builtin_cpu_supports("avx512bw")) {
      return InstructionSet::avx2;
    }
    return InstructionSet::avx512;
  }();
  return best;
#else
  return InstructionSet::scalar;
#endif
}

}  // namespace nerode::detail
