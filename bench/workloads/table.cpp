// The built-in workloads.
#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <utility>

#include "workloads/inputs.h"
#include "workloads/workload.h"

namespace nerode::bench {
namespace {

using Size = std::size_t;

struct Sizes {
  std::vector<Size> quick;
  std::vector<Size> full;
  std::vector<Size> huge;
};

struct TableRow {
  std::string_view operation;
  const Input& input;
  Sizes sizes;
  /// The operation's figure at a size, where it is known.
  Size (*expected)(Size) = nullptr;
  Sides sides = Sides::all;
};

template <Size kValue>
Size always(Size /*size*/) {
  return kValue;
}
constexpr auto kYes = always<1>;
constexpr auto kNo = always<0>;
Size two_to_the(Size size) { return Size{1} << size; }
Size whole_size(Size size) { return size; }
Size half_size(Size size) { return size / 2; }
Size tenth_size(Size size) { return size / 10; }
Size fibonacci_number(Size index) {
  Size number = 0;
  for (Size next = 1; index > 0; --index) number = std::exchange(next, number + next);
  return number;
}

std::vector<TableRow> workload_table() {
  using namespace input;
  constexpr Size kMillion = 1'000'000;
  constexpr Sides kVector = Sides::instruction_sets;
  constexpr Sides kAlone = Sides::nerode_alone;
  // Sizes ten times apart show how an operation grows. Five states show its cost in a solver's
  // loop.
  const Sizes growth = {{100, 1000}, {10'000, 100'000}};
  const Sizes five_and_growth = {{5, 100, 1000}, growth.full};
  const Sizes quadratic = {{100, 1000}, {10'000}};
  const Sizes relation = {{100, 1000}, {3000}};
  const Sizes search = {{1000, 100'000}, {10'000, kMillion}};
  // clang-format off
  return {
      // The subset construction.
      {"determinize", kBlowup, {{4, 12, 16, 20}, {18, 22}}, two_to_the, kVector},
      {"determinize", kBlowup, {{}, {24}, {26, 28}}, two_to_the, kAlone},
      {"determinize", kTabakovVardi, {{100}}, always<198'002>, kVector},
      {"determinize", kRandomNfa, {{5}}},
      {"determinize", kEpsilonNfa, {{100}, {1000}}},
      {"determinize", kKeywords, {{100}, {1000}}, nullptr, kVector},
      {"determinize", kKeywords, {{}, {4000}}, nullptr, kAlone},
      {"determinize", kHugeAlphabetNfa, {{10'000}, {100'000}}, nullptr, Sides::without_foma},
      {"determinize", kSpreadBlowup, {{14}, {18}}, two_to_the},
      {"determinize", kBackwardBlowup, {{14}, {18}}, two_to_the},
      {"determinize", kBackwardBlowup, {{}, {22}}, two_to_the, kAlone},
      // foma does nothing with a deterministic operand.
      {"determinize", kChain, {{10'000}, {kMillion}}, whole_size, Sides::without_foma},

      // Refinement.
      {"minimize", kBlowupDfa, {{12, 16, 20}, {18, 22}}, two_to_the},
      {"minimize", kBlowupDfa, {{}, {24}, {26, 28}}, two_to_the, kAlone},
      {"minimize", kTabakovVardiDfa, {{100}}, always<119'584>, kVector},
      {"minimize", kRandomDfa, {{5, 1000, 100'000}, {kMillion}}, nullptr, kVector},
      {"minimize", kRandomDfa, {{}, {10 * kMillion}}, nullptr, kAlone},
      {"minimize", kRandomDfa26, {{10'000}, {100'000}}, nullptr, kVector},
      {"minimize", kPartialDfa, {{10'000}, {100'000}}},
      {"minimize", kFibonacci, {{21, 31}, {26}}, fibonacci_number},
      {"minimize", kWords, {{663'473}}},
      {"minimize", kBitSplitter, {{12}, {16}}, two_to_the},
      {"minimize", kPlanted, {{10'000}, {100'000}}, tenth_size},
      {"minimize", kGiantBlock, {{10'000}, {kMillion}}, always<1>},
      {"minimize", kChain, {{10'000}, {100'000}}, whole_size},
      {"minimize", kChain, {{}, {10 * kMillion}}, whole_size, kAlone},
      {"minimize", kHugeAlphabetDfa, {{10'000}, {100'000}}, nullptr, Sides::without_foma},
      {"minimize", kRandomNfa, {{5}}},
      {"determinize-minimize", kBlowup, {{10}, {18}}, two_to_the},
      {"determinize-minimize", kBlowup, {{20}, {22}, {26, 28}}, two_to_the, kAlone},

      // Reachability.
      {"trim", kRandomDfa, search},
      {"trim", kRandomNfa, {{5, 100'000}}},
      {"trim", kChain, {{100'000}, {kMillion}}},
      {"trim", kChain, {{}, {10 * kMillion}}, nullptr, kAlone},
      {"reachable", kRandomDfa, search},
      {"reachable", kChain, {{100'000}, {kMillion}}},
      {"live", kRandomDfa, search},
      {"empty", kDeepFinal, five_and_growth, kNo},

      // Text, and whole processes: read, minimise, write.
      {"read", kRandomDfa, {{1000, 10'000}, {kMillion}}},
      {"write", kRandomDfa, {{1000, 10'000}, {kMillion}}},
      {"read-bits", kBits, {{10, 100}, {1000}}},
      {"process", kBlowup, {{10}, {18}}, two_to_the},
      {"process", kRandomDfa, {{10'000}, {100'000}}},

      // Normal forms.
      {"to-efa", kRedundant, growth, [](Size size) { return size / 5 * 3; }},
      {"remove-epsilon", kEpsilonTwins, growth},
      {"all-subsets", kBlowup, {{5, 8}, {12, 15}}, [](Size n) { return two_to_the(n + 1) - 1; }},
      {"complete", kPartialDfa, growth, [](Size size) { return size + 1; }},
      {"wsfa", kPartialDfa, growth},
      {"minimum-state", kPartialDfa, growth},
      {"classes", kPlanted, growth, tenth_size},
      {"quotient", kBlocks, growth, tenth_size},
      {"kind", kMinimalDfa, growth, kYes},
      {"simplify", kRedundant, growth, [](Size size) { return size / 5 * 3; }},
      {"simplify", kEpsilonRing, growth, [](Size size) { return 2 * size - 1; }},
      {"simplified", kEpsilonTwins, growth, kYes},
      {"rename", kMinimalDfa, growth, whole_size},
      {"reduce-bisimulation", kTwins, growth, half_size},
      {"reduce-simulation", kTwins, relation, half_size},
      {"simulation-forward", kTwins, relation, nullptr, kVector},
      {"simulation-backward", kTwins, relation},

      // Closure properties.
      {"complement", kPartialDfa, five_and_growth},
      {"union", kDfaPair, five_and_growth},
      {"intersect", kDfaPair, five_and_growth},
      {"difference", kDfaPair, growth},
      {"product-synchronised", kOverlappingPair, growth},
      {"product-asynchronous", kDfaPair, growth},
      {"concat", kDictionaryPair, five_and_growth},
      {"power", kDictionary, growth},
      {"star", kDictionary, growth},
      {"reverse", kDictionary, growth},
      {"image", kMinimalDfa, growth},
      {"preimage", kMinimalDfa, growth},
      {"from-regex", kExpression, growth},
      {"to-regex", kDictionary, {{8, 100, 1000}, growth.full}},

      // Questions.
      {"universal", kUniversalNfa, quadratic, kYes},
      {"subset", kTwinsPair, quadratic, kYes},
      {"subset", kContainedPair, {{20}, {50, 90}}, kYes, kVector},
      {"subset", kNearMissPair, {{5, 100, 1000}, quadratic.full}, kNo},
      {"equivalent", kTwinsPair, quadratic, kYes},
      {"equivalent", kShuffledPair, {{5, 100, 1000}, quadratic.full}, kYes},
      {"equal", kEqualPair, growth, kYes},
      {"isomorphic", kShuffledPair, growth, kYes},
      {"distinguish", kChain, growth, [](Size size) { return size - 2; }},
      {"accepts", kLongWord, growth, kYes},
      {"states-after", kLongWord, growth},
      {"path", kLongWord, growth},
      {"pump", kLongWord, growth},

      // The machine's limits.
      {"stream", kMemory, {{64}, {1024}}, kYes, Sides::machine},
      {"stream-copy", kMemory, {{}, {64, 1024}}, kYes, Sides::machine},
      {"random-access", kMemory, {{64}, {8, 1024}}, kYes, Sides::machine},
  };
  // clang-format on
}

}  // namespace

void add_built_in(Suite suite, Workloads& workloads) {
  for (const TableRow& row : workload_table()) {
    if (row.input.file != nullptr && ::access(row.input.file, R_OK) != 0) {
      workloads.skipped.push_back(fmt::format("{}/{}: {} is missing; Debian has it in {}",
                                              row.operation, row.input.name, row.input.file,
                                              row.input.package));
      continue;
    }
    std::vector<Size> sizes = row.sizes.quick;
    if (suite >= Suite::full)
      sizes.insert(sizes.end(), row.sizes.full.begin(), row.sizes.full.end());
    if (suite >= Suite::huge)
      sizes.insert(sizes.end(), row.sizes.huge.begin(), row.sizes.huge.end());
    std::sort(sizes.begin(), sizes.end());
    for (const Size size : sizes) {
      Workload workload{std::string(row.operation), std::string(row.input.name), size,
                        row.input.make};
      if (row.expected != nullptr) workload.expected = row.expected(size);
      workload.threaded = size >= row.input.threaded_from;
      // Instruction sets are compared on large inputs alone.
      const bool plain = suite == Suite::quick || !workload.threaded;
      workload.sides = row.sides == Sides::instruction_sets && plain ? Sides::all : row.sides;
      workloads.list.push_back(std::move(workload));
    }
  }
}

}  // namespace nerode::bench
