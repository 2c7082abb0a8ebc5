// Families of automata by name. The same parameters give the same automaton on every platform.
#pragma once

#include <span>
#include <string_view>

#include "nerode/core/automaton.h"
#include "nerode/core/context.h"

namespace nerode {

struct FamilyParameter {
  std::string_view name;
  std::string_view default_value;
  std::string_view summary;
};

struct FamilyInfo {
  std::string_view name;
  std::string_view summary;
  std::span<const FamilyParameter> parameters;
};

[[nodiscard]] std::span<const FamilyInfo> families();

/// A member of a family, as in generate("blowup", "n=20"). Spaces separate the parameters. Throws
/// InputError for an unknown family or key, or a value out of range.
[[nodiscard]] Automaton generate(std::string_view family, std::string_view parameters = "",
                                 const Context& context = {});

}  // namespace nerode
