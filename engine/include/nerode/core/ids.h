// The dense ids that algorithms work on. Names exist only in readers and writers.
#pragma once

#include <boost/dynamic_bitset/dynamic_bitset.hpp>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "nerode/detail/buffer.h"

namespace nerode {

using State = std::uint32_t;
/// A position in an Alphabet, so ids compare as their symbols do.
using Symbol = std::uint32_t;
/// What a move reads: a Symbol, a string of an Automaton's own list, or kEpsilon.
using Label = std::uint32_t;
using Word = std::vector<Symbol>;
/// One bit for each state of an automaton.
using StateSet = boost::dynamic_bitset<std::uint64_t, detail::Allocator<std::uint64_t>>;

inline constexpr State kNoState = 0xFFFF'FFFF;
inline constexpr Symbol kNoSymbol = 0xFFFF'FFFF;
/// The empty string as a label. It sorts after all others.
inline constexpr Label kEpsilon = 0xFFFF'FFFE;

/// Kernels use an id's top bit as a tag.
inline constexpr std::size_t kMaxStates = 2'000'000'000;
inline constexpr std::size_t kMaxMoves = 4'000'000'000;
inline constexpr std::size_t kMaxSymbols = 100'000'000;

/// Calls `visit(State)` for each member of `set`, in increasing order.
template <class Visit>
void for_each_state(const StateSet& set, Visit&& visit) {
  for (auto state = set.find_first(); state != StateSet::npos; state = set.find_next(state)) {
    visit(static_cast<State>(state));
  }
}

}  // namespace nerode
