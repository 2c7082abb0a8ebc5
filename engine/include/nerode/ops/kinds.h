// The kinds of finite automata. Each test takes linear time, except the last, which costs one
// minimisation.
#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "nerode/core/automaton.h"
#include "nerode/core/context.h"
#include "nerode/ops/violation.h"

namespace nerode {

/// Each kind is a special case of the one before it.
enum class Kind { fa, efa, nfa, dfa, complete, wsfa, minimum_state };

struct KindInfo {
  Kind kind;
  std::string_view name;
  /// What it demands beyond the kind before it.
  std::string_view summary;
};

/// All kinds, in order.
[[nodiscard]] std::span<const KindInfo> kinds();
[[nodiscard]] std::optional<Kind> kind_named(std::string_view name);

/// The most special kind that `automaton` is. It is also of every kind before that.
[[nodiscard]] Kind kind_of(const Automaton& automaton, const Context& context = {});

/// Why `automaton` is not of that kind, or nothing if it is.
[[nodiscard]] std::optional<Violation> why_not(const Automaton& automaton, Kind kind,
                                               const Context& context = {});

/// The symbols that some move reads, in order: Forlan's alphabet.
[[nodiscard]] std::vector<Symbol> used_symbols(const Automaton& automaton,
                                               const Context& context = {});

}  // namespace nerode
