// Each property as a seeded GoogleTest test. NERODE_SEED and NERODE_CASES change the defaults.
#include <gtest/gtest.h>

#include <cstdlib>

#include "generators/series.h"
#include "properties/framework/property.h"

namespace nerode::testing {
namespace {

std::uint64_t setting(const char* variable, std::uint64_t otherwise) {
  const char* text = std::getenv(variable);
  return text == nullptr ? otherwise : std::stoull(text);
}

class PropertyTest : public ::testing::Test {
 public:
  explicit PropertyTest(const Property& property) : property_(property) {}

  void TestBody() override {
    const std::uint64_t seed = setting("NERODE_SEED", 1);
    const std::uint64_t cases = setting("NERODE_CASES", kTestCases);
    const Series series(property_.inputs, seed, property_.name);
    std::uint64_t judged = 0;
    for (std::uint64_t number = 0; number < cases; ++number) {
      const Case input = series.at(number);
      const Verdict verdict = evaluate(property_, input);
      judged += verdict.discarded ? 0 : 1;
      if (!verdict.fault) continue;
      const Failure failure = series.shrink(
          {input, *verdict.fault},
          [&](const Case& smaller) { return evaluate(property_, smaller).fault; },
          std::chrono::seconds(20));
      FAIL() << failure.reason << "\nseed " << seed << ", case " << number << ", shrunk to\n"
             << describe(failure.input);
    }
    EXPECT_GE(judged * 10, cases) << "the property discards nearly all its cases";
  }

 private:
  const Property& property_;
};

}  // namespace
}  // namespace nerode::testing

int main(int argc, char** argv) {
  testing::InitGoogleTest(&argc, argv);
  for (const auto& property : nerode::testing::properties()) {
    const std::size_t slash = property.name.find('/');
    testing::RegisterTest(
        property.name.substr(0, slash).c_str(), property.name.substr(slash + 1).c_str(), nullptr,
        nullptr, __FILE__, __LINE__,
        [&property]() -> testing::Test* { return new nerode::testing::PropertyTest(property); });
  }
  return RUN_ALL_TESTS();
}
