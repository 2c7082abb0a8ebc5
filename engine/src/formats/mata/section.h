// One automaton of a Mata file: its key lines and its moves.
#pragma once

#include <string_view>

#include "core/job.h"
#include "formats/source.h"
#include "nerode/core/automaton.h"

namespace nerode::io {

enum class LabelKind { symbols, bits, intervals };

/// `body` is the part of the source between the section's `@` line and the next one.
[[nodiscard]] Automaton read_section(const Source& source, std::string_view body, LabelKind kind,
                                     Job& job);

}  // namespace nerode::io
