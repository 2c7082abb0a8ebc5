// The sizes that the families promise after determinisation and minimisation.
#include <gtest/gtest.h>

#include <string>
#include <utility>

#include "nerode/families/generate.h"
#include "nerode/ops/convert.h"
#include "nerode/ops/determinize.h"
#include "nerode/ops/minimize.h"
#include "nerode/ops/reachability.h"

namespace nerode {
namespace {

std::size_t minimal_size(const char* family, const std::string& parameters) {
  return minimize(determinize(generate(family, parameters))).num_states();
}

TEST(FamilySizes, HardFamiliesHaveTheirKnownSizes) {
  for (std::size_t n = 1, before = 0, fibonacci = 1; n <= 10; ++n) {
    const std::string size = "n=" + std::to_string(n);
    EXPECT_EQ(minimal_size("blowup", size + " letters=3"), 1U << n);
    EXPECT_EQ(minimal_size("bit-splitter", size), 1U << n);
    EXPECT_EQ(minimal_size("chain", size), n);
    EXPECT_EQ(minimal_size("fibonacci", size), fibonacci);
    before = std::exchange(fibonacci, fibonacci + before);
  }
}

TEST(FamilySizes, PlantedHasExactlyItsClassesAndNoUnreachableState) {
  for (std::size_t n = 1; n <= 24; ++n) {
    for (std::size_t classes = 1; classes <= n; ++classes) {
      const std::string parameters = "n=" + std::to_string(n) +
                                     " classes=" + std::to_string(classes) +
                                     " letters=" + std::to_string(1 + n % 3);
      const Automaton planted = generate("planted", parameters);
      EXPECT_TRUE(reachable_states(planted).all()) << parameters;
      EXPECT_EQ(minimize(to_dfa(planted)).num_states(), classes) << parameters;
    }
  }
}

}  // namespace
}  // namespace nerode
