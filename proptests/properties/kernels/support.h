// What the properties of the kernels share.
#pragma once

#include <cstdint>

#include "nerode/core/dfa.h"
#include "properties/framework/property.h"
#include "reference/convert.h"

namespace nerode::testing {

/// The most states that table filling takes in a few milliseconds.
inline constexpr std::size_t kTableFillingStates = 129;

/// The greatest `storage`.
inline constexpr std::uint32_t kLastStorage = 3;

/// A deterministic automaton as a Dfa. Bit 0 of `storage` picks a flat table over sparse rows, and
/// bit 1 puts symbols with equal columns in one class.
[[nodiscard]] Dfa stored_dfa(const Automaton& automaton, std::uint32_t storage);

/// The automaton with the names q0, q1, ….
[[nodiscard]] Automaton anonymous(const Automaton& automaton);

/// Fails, and shows both, unless they have the same alphabet, states and moves.
void expect_same(const reference::Automaton& actual, const reference::Automaton& expected);

}  // namespace nerode::testing
