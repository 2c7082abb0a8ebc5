// A property is a named function of a Case, with a declaration of the inputs that it wants. Put it
// in any .cpp file below proptests/properties, and both `test-properties` and `nerode-verify run`
// have it:
//
//   namespace nerode::testing {
//   NERODE_PROPERTY(trim, keeps_useful_states, {.automata = {kEfa.wide()}}) {
//     const Automaton result = trim(input.automata[0], input.context);
//     NERODE_EXPECT(result.num_states() <= std::max<std::size_t>(1,
//     input.automata[0].num_states()));
//   }
//   }  // namespace nerode::testing
//
// - Its name is "trim/keeps_useful_states", and its argument is `const Case& input`.
// - generators/case.h lists what Inputs can ask for, as in
//   {.automata = {kFa.with_one_initial(), kDfa.up_to(20)}, .words = 2, .numbers = {5}}.
//   nerode/testing/shape.h has the shapes. Only the forward subsets of one wide automaton are few.
// - Give input.context to every call of the engine: it picks the paths, and records them.
// - Any exception is a failure. Use no randomness but the case's: seed Dice from a number.
// - The tests run kTestCases cases of each, so a case should take about a millisecond.
//   `NERODE_SEED=7 NERODE_CASES=2000 test-properties --gtest_filter='trim.*'` runs others.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>

#include "generators/case.h"

namespace nerode::testing {

inline constexpr std::uint64_t kTestCases = 60;

struct Property {
  std::string name;
  Inputs inputs;
  void (*body)(const Case&);
};

/// Ends the case as a failure.
[[noreturn]] void fail(const std::string& reason);
/// Ends the case with no verdict unless `condition` holds, as for a text that shrinking has broken.
void assume(bool condition);

/// Whether call() throws an Exception.
template <class Exception, class Call>
[[nodiscard]] bool throws(Call&& call) {
  try {
    static_cast<void>(call());
  } catch (const Exception&) {
    return true;
  }
  return false;
}

/// All properties, by name.
[[nodiscard]] std::span<const Property> properties();

struct Verdict {
  std::optional<std::string> fault;
  bool discarded = false;
};

[[nodiscard]] Verdict evaluate(const Property& property, const Case& input);

// For the macros.
bool register_property(const char* name, Inputs (*inputs)(), void (*body)(const Case&)) noexcept;
[[noreturn]] void fail_expectation(const char* condition, const char* file, int line);

}  // namespace nerode::testing

#define NERODE_PROPERTY(group, name, ...)                                              \
  static void group##_##name##_body(const ::nerode::testing::Case& input);             \
  [[maybe_unused]] static const bool group##_##name##_registered =                     \
      ::nerode::testing::register_property(                                            \
          #group "/" #name, []() -> ::nerode::testing::Inputs { return __VA_ARGS__; }, \
          group##_##name##_body);                                                      \
  static void group##_##name##_body([[maybe_unused]] const ::nerode::testing::Case& input)

#define NERODE_EXPECT(...) \
  ((__VA_ARGS__) ? void() : ::nerode::testing::fail_expectation(#__VA_ARGS__, __FILE__, __LINE__))
