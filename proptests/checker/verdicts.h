// The wording of faults.
#pragma once

#include <string>

#include "checker/checker.h"
#include "checker/language.h"
#include "checker/operands.h"

namespace nerode::checker {

/// "state NAME of the result " and then `fault`.
[[nodiscard]] Verdict state_fault(Operand result, State state, const std::string& fault);

/// For a comparison of the expected language, on the left, with the result's.
[[nodiscard]] Verdict language_verdict(const Comparison& comparison,
                                       const SharedAlphabet& alphabet);

}  // namespace nerode::checker
