// An order of variables for formulas whose diagrams are large in the order of the names.
//
// A diagram stays small if variables that meet in a small subformula are neighbours. So each `&`
// and
// `|`, those with the fewest variables first, joins the lists of its two nearest variables.
// Cost: O(s log s) for formulas of s symbols.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/job.h"
#include "formats/source.h"

namespace nerode::io {

/// `names` has all variables of the formulas.
[[nodiscard]] std::vector<std::string> clustered_variables(
    const Source& source, std::span<const std::string_view> formulas,
    const std::vector<std::string>& names, Job& job);

}  // namespace nerode::io
