// The parts of answers, each added to the text and to the JSON at once.
#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "command/operation.h"
#include "nerode/ops/violation.h"

namespace nerode::cli {

/// An answer whose first line is "yes" or "no".
[[nodiscard]] Answer verdict(bool yes);

/// The same, with a witness if there is one.
[[nodiscard]] Answer verdict(bool yes, const std::optional<Word>& witness,
                             const Alphabet& alphabet);

/// Each adds the line `name: …` and the field `name`.
void add_text(Answer& answer, std::string_view name, std::string_view text);
void add_count(Answer& answer, std::string_view name, std::size_t count);
void add_word(Answer& answer, std::string_view name, std::span<const Symbol> word,
              const Alphabet& alphabet);

/// Adds the reason, and to the JSON the state or the move at fault.
void add_violation(Answer& answer, const Violation& violation, const Automaton& automaton);

/// {"source": "p", "label": ["a"], "target": "q"}
[[nodiscard]] Json transition_json(Transition transition, const Automaton& automaton);

}  // namespace nerode::cli
