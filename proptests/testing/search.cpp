#include "testing/search.h"

#include <algorithm>
#include <chrono>

namespace nerode::testing {
namespace {

constexpr std::size_t kSmallEnough = 3;
constexpr std::size_t kMostRetriedStates = 5;
constexpr std::uint64_t kRetries = 120;

Series operand_series(std::size_t operands, const Shape& shape, std::uint64_t seed) {
  return {{.automata = std::vector<Shape>(operands, shape), .portable = true},
          seed,
          std::to_string(shape.max_states)};
}

std::size_t largest_operand(const Case& input) {
  std::size_t states = 0;
  for (const Automaton& operand : input.automata) states = std::max(states, operand.num_states());
  return states;
}

// Shrinking stops where no single edit keeps the failure, which can be far above the least
// counterexample. So it starts again from new cases that are smaller than the best so far.
Failure smallest_failure(Failure failure, const Series& series, const Trial& trial,
                         const TestOptions& options) {
  const auto deadline =
      std::chrono::steady_clock::now() + std::chrono::duration<double>(options.shrink_seconds);
  const auto time_left = [&] { return deadline - std::chrono::steady_clock::now(); };
  failure = series.shrink(std::move(failure), trial, time_left());
  for (std::uint64_t retry = 0; time_left().count() > 0; ++retry) {
    const std::size_t states = largest_operand(failure.input);
    if (states <= kSmallEnough || retry >= (states > kMostRetriedStates ? 4 : 1) * kRetries) break;
    const Series smaller =
        operand_series(failure.input.automata.size(),
                       options.shape.up_to(std::min(states - 1, kMostRetriedStates)), options.seed);
    Case input = smaller.at(options.cases + retry);
    if (auto reason = trial(input)) {
      failure = smaller.shrink({std::move(input), std::move(*reason)}, trial, time_left());
    }
  }
  return failure;
}

}  // namespace

std::optional<Counterexample> find_counterexample(std::size_t operands, const Trial& trial,
                                                  const TestOptions& options) {
  const Series series = operand_series(operands, options.shape, options.seed);
  for (std::uint64_t number = 0; number < options.cases; ++number) {
    Case input = series.at(number);
    auto reason = trial(input);
    if (!reason) continue;
    Failure failure =
        smallest_failure({std::move(input), std::move(*reason)}, series, trial, options);
    return Counterexample{std::move(failure.input.automata), std::move(failure.reason), number};
  }
  return std::nullopt;
}

}  // namespace nerode::testing
