// Help, the manual page and bash completion, all derived from the table of operations.
#pragma once

#include <string>
#include <string_view>

#include "command/operation.h"

namespace nerode::cli {

inline constexpr std::string_view kSynopsis = "OPERATION [FILE...] [options]";

inline constexpr std::string_view kDescription =
    "Builds, transforms and compares finite automata.\n"
    "A FILE of -, or none, is standard input. Its format is detected from the content.\n"
    "In a WORD, spaces separate symbols. They may be left out where every symbol is\n"
    "one character or <...>. The empty word is '' or %.\n";

/// By code.
inline constexpr std::string_view kExitMeanings[] = {
    "done, or the answer is yes", "the answer is no",
    "wrong usage, unreadable input or unwritable output", "a limit was reached"};

/// As in `-o, --output FILE`.
[[nodiscard]] std::string option_usage(const Option& option);

[[nodiscard]] std::string general_help();
[[nodiscard]] std::string operation_help(const Operation& operation);
[[nodiscard]] std::string manual_page();
[[nodiscard]] std::string bash_completion();

}  // namespace nerode::cli
