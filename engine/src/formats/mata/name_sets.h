// Formulas over states or over explicit symbols. Their values are finite sets and their
// complements. The smaller operand goes into the larger, so n atoms take O(n log n) steps.
#pragma once

#include <cstdint>
#include <functional>
#include <unordered_set>

#include "formats/mata/lexer.h"

namespace nerode::io {

struct NameSet {
  std::unordered_set<std::uint32_t> ids;
  /// Whether the set is everything but `ids`.
  bool complemented = false;

  [[nodiscard]] bool contains(std::uint32_t id) const { return ids.contains(id) != complemented; }
};

[[nodiscard]] NameSet united(NameSet left, NameSet right);

/// The rest of the line: a formula, or a list of names, which means their disjunction. With
/// `of_states`, a conjunction of states is refused as alternation.
[[nodiscard]] NameSet read_name_set(Lexer& lexer, bool of_states,
                                    const std::function<std::uint32_t(const Token&)>& id_of);

}  // namespace nerode::io
