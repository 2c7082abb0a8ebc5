// A command line, cut into the values of options and the operands.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace nerode::cli {

using Choices = std::vector<std::string_view>;

struct Option {
  /// With its two dashes.
  std::string_view name;
  /// What help calls the value. Empty for an option that takes none.
  std::string_view value;
  std::string_view summary;
  /// The values that are allowed, where there is a list.
  Choices (*choices)() = nullptr;
  std::string_view short_name;
};

using Options = std::vector<const Option*>;

struct Arguments {
  /// Each use of each option, in order, by the option's name.
  std::map<std::string_view, std::vector<std::string>> uses;
  std::vector<std::string> operands;
  /// What looks like an option but is none of those asked for.
  std::vector<std::string> unknown;

  [[nodiscard]] std::span<const std::string> all(const Option& option) const {
    const auto found = uses.find(option.name);
    return found == uses.end() ? std::span<const std::string>() : found->second;
  }
  [[nodiscard]] bool has(const Option& option) const { return !all(option).empty(); }
  /// The last use wins.
  [[nodiscard]] std::optional<std::string> value(const Option& option) const {
    return has(option) ? std::optional(all(option).back()) : std::nullopt;
  }
};

/// Throws InputError for a missing value, and for one that is not among an option's choices.
[[nodiscard]] Arguments parse_arguments(std::span<const std::string> words, const Options& options);

}  // namespace nerode::cli
