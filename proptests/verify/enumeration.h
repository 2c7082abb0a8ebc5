// All automata of one kind, number of states and alphabet, numbered from 0.
//
// A number's digits, in mixed radix, are sets of states: the final ones, the initial ones, and the
// targets of each state and label.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "nerode/core/automaton.h"
#include "nerode/testing/shape.h"

namespace nerode::verify {

class Enumeration {
 public:
  /// Each a bit mask of states.
  using Digits = std::vector<std::uint32_t>;

  /// `shape` gives the exact sizes. Throws LimitExceeded if the numbers would not fit.
  explicit Enumeration(const testing::Shape& shape);

  [[nodiscard]] std::uint64_t size() const { return size_; }
  [[nodiscard]] Digits digits(std::uint64_t number) const;
  /// The number of the automaton whose state q has become image[q].
  [[nodiscard]] std::uint64_t renumbered(const Digits& digits, std::span<const State> image) const;
  [[nodiscard]] Automaton automaton(std::uint64_t number) const;

 private:
  enum class Choice { any_set, at_most_one, exactly_one };

  [[nodiscard]] std::uint64_t radix(Choice choice) const;

  State states_;
  Alphabet alphabet_;
  /// The symbols, and ε after them where the kind has it.
  std::size_t labels_;
  std::vector<Choice> choices_;
  /// What each digit counts for.
  std::vector<std::uint64_t> weights_;
  std::uint64_t size_ = 1;
};

}  // namespace nerode::verify
