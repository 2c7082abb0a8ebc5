#include "verify/enumeration.h"

#include <fmt/core.h>

#include <bit>

#include "nerode/core/builder.h"
#include "nerode/core/errors.h"

namespace nerode::verify {
namespace {

constexpr std::size_t kFinalDigit = 0;
constexpr std::size_t kInitialDigit = 1;
constexpr std::size_t kFirstMoveDigit = 2;
constexpr std::uint64_t kMostAutomata = std::uint64_t{1} << 56;
// Past this, the renumberings of one automaton are too many to try.
constexpr std::size_t kMostEnumeratedStates = 8;

}  // namespace

Enumeration::Enumeration(const testing::Shape& shape)
    : states_(static_cast<State>(shape.max_states)),
      labels_(shape.max_symbols + (shape.kind == testing::Kind::efa ? 1 : 0)) {
  const auto refuse = [&] {
    throw LimitExceeded(Limit::fixed,
                        fmt::format("too many automata have {} states and {} letters to enumerate",
                                    shape.max_states, shape.max_symbols));
  };
  if (shape.max_states > kMostEnumeratedStates || labels_ > 64) refuse();
  alphabet_ = Alphabet::numbered(shape.max_symbols);
  const bool deterministic = shape.kind >= testing::Kind::dfa;
  choices_ = {Choice::any_set,
              deterministic || shape.one_initial ? Choice::exactly_one : Choice::any_set};
  choices_.resize(kFirstMoveDigit + states_ * labels_, !deterministic ? Choice::any_set
                                                       : shape.kind == testing::Kind::dfa
                                                           ? Choice::at_most_one
                                                           : Choice::exactly_one);
  for (const Choice choice : choices_) {
    weights_.push_back(size_);
    if (size_ > kMostAutomata / radix(choice)) refuse();
    size_ *= radix(choice);
  }
}

std::uint64_t Enumeration::radix(Choice choice) const {
  if (choice == Choice::any_set) return std::uint64_t{1} << states_;
  return choice == Choice::at_most_one ? states_ + 1 : states_;
}

Enumeration::Digits Enumeration::digits(std::uint64_t number) const {
  Digits sets;
  sets.reserve(choices_.size());
  for (const Choice choice : choices_) {
    const auto digit = static_cast<std::uint32_t>(number % radix(choice));
    number /= radix(choice);
    sets.push_back(choice == Choice::any_set       ? digit
                   : choice == Choice::exactly_one ? 1U << digit
                                                   : (1U << digit) >> 1);
  }
  return sets;
}

std::uint64_t Enumeration::renumbered(const Digits& digits, std::span<const State> image) const {
  std::uint64_t number = 0;
  for (std::size_t place = 0; place < digits.size(); ++place) {
    std::uint32_t set = 0;
    for (State state = 0; state < states_; ++state)
      set |= (digits[place] >> state & 1) << image[state];
    std::size_t new_place = place;
    if (place >= kFirstMoveDigit) {
      const std::size_t cell = place - kFirstMoveDigit;
      new_place = kFirstMoveDigit + image[cell / labels_] * labels_ + cell % labels_;
    }
    const std::uint64_t digit = choices_[place] == Choice::any_set       ? set
                                : choices_[place] == Choice::exactly_one ? std::bit_width(set) - 1
                                                                         : std::bit_width(set);
    number += digit * weights_[new_place];
  }
  return number;
}

Automaton Enumeration::automaton(std::uint64_t number) const {
  const Digits sets = digits(number);
  AutomatonBuilder builder(alphabet_, states_);
  for (State state = 0; state < states_; ++state) {
    const auto holds = [&](std::size_t place) { return (sets[place] >> state & 1) != 0; };
    if (holds(kFinalDigit)) builder.add_final(state);
    if (holds(kInitialDigit)) builder.add_initial(state);
    for (std::size_t cell = 0; cell < states_ * labels_; ++cell) {
      if (!holds(kFirstMoveDigit + cell)) continue;
      const auto label = static_cast<Label>(cell % labels_);
      builder.add_move(static_cast<State>(cell / labels_),
                       label < alphabet_.size() ? label : kEpsilon, state);
    }
  }
  return std::move(builder).build();
}

}  // namespace nerode::verify
