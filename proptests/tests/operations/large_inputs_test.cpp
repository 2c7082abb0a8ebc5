// Inputs on which a recursive or quadratic algorithm would not finish.
#include "support.h"

namespace nerode::tests {
namespace {

constexpr State kLong = 100'000;

TEST(LongChain, LosesItsEpsilonMoves) {
  const Automaton silent = concatenate(chain(kLong, {""}), chain(2, {"a"}));
  EXPECT_EQ(remove_epsilon(silent).num_transitions(), kLong + 1);
  EXPECT_EQ(remove_epsilon(star(silent)).final_states().count(), 2U);
  EXPECT_EQ(find_accepting_path(silent, Word{0}).value_or(LabelledPath{}).moves.size(), kLong + 1);
}

TEST(LongChain, IsReducedByBisimulation) {
  const Automaton forked = chain(kLong, {"a"});
  EXPECT_EQ(reduce_by_bisimulation(unite(forked, forked)).num_states(), kLong);
  const Automaton skipping = grown("a", kLong, {kLong - 1}, [](State state) {
    return std::vector<Edge>{{state, "a", state + 1}, {state, "a", state + 2}};
  });
  EXPECT_EQ(reduce_by_bisimulation(unite(skipping, skipping)).num_states(), kLong);
}

TEST(LongChain, IsSimplified) {
  EXPECT_TRUE(is_simplified(chain(kLong, {"", "a"})));
  const Automaton ring = grown("a", kLong, {0}, [](State state) {
    return std::vector<Edge>{{state, "", (state + 1) % kLong}, {state, "a", state}};
  });
  const Automaton simple = simplify(ring);
  EXPECT_EQ(simple.num_transitions(), kLong + 1);
  EXPECT_EQ(simple.moves(0).size(), 2U);
}

TEST(LongChain, OfEpsilonMovesInBothDirectionsIsSimplified) {
  const Automaton path = grown("a", kLong, {0}, [](State state) {
    return std::vector<Edge>{{state, "", state + 1}, {state, "", state - 1}};
  });
  EXPECT_EQ(simplify(path).num_transitions(), path.num_transitions());
}

TEST(LongChain, OfEpsilonMovesInBothDirectionsMayJoinTwoCycles) {
  constexpr State kLast = 2 * kLong - 1;
  const Automaton joined = grown("a", kLast + 1, {0}, [](State state) {
    std::vector<Edge> edges = {{state, "", state == kLast ? kLast - 2 : state + 1}};
    if (state == 2) edges.push_back({state, "", 0});
    if (state > 2 && state < kLast - 1) edges.push_back({state, "", state - 1});
    return edges;
  });
  EXPECT_EQ(simplify(joined).num_transitions(), joined.num_transitions());
  EXPECT_TRUE(is_simplified(joined));
}

TEST(LongChain, BecomesAnExpression) {
  EXPECT_EQ(to_regex(chain(kLong / 4, {"a"})), std::string(kLong / 4 - 1, 'a'));
}

TEST(LongChain, HasAClassForEachPrefixAndOneMore) {
  const Automaton word = chain(kLong, {"a"});
  const NerodeClasses classes(word);
  EXPECT_EQ(classes.size(), kLong + 1);
  EXPECT_EQ(classes.shortest_word(2), Word{1});
  EXPECT_EQ(classes.shortest_word(kLong), Word(kLong - 1, 0));
  EXPECT_EQ(distinguish(word, 0, 1), Word(kLong - 2, 0));
}

TEST(ManyCycles, AreMatchedOneByOne) {
  const auto cycles = [](State short_length) {
    return grown("a", 60'001, {}, [short_length](State state) {
      const State length = state <= 60'000 - 6 ? 6 : short_length;
      const State next = state % length == 0 ? state - length + 1 : state + 1;
      return state == 0 ? std::vector<Edge>()
                        : std::vector<Edge>{{0, "a", state}, {state, "a", next}};
    });
  };
  const Automaton mixed = cycles(3);
  EXPECT_FALSE(find_isomorphism(mixed, cycles(6)));
  EXPECT_TRUE(
      is_isomorphism(mixed, mixed, find_isomorphism(mixed, mixed).value_or(std::vector<State>())));
}

TEST(LargeResults, DoNotDependOnTheThreads) {
  const Automaton left = generate("random-dfa", "n=300 seed=1");
  const Automaton right = generate("random-dfa", "n=300 seed=2");
  const auto results = [&](unsigned threads) {
    const Context context{threads};
    const Automaton both = intersect(left, right, context);
    const Automaton turned = reverse(both, context);
    EXPECT_GT(both.num_states(), 20'000U);
    EXPECT_TRUE(equal(reverse(turned, context), both));
    return std::vector<Automaton>{both,
                                  turned,
                                  complete(turned, context),
                                  star(both, context),
                                  reduce_by_bisimulation(turned, context),
                                  difference(left, right, context)};
  };
  const auto serial = results(1);
  const auto parallel = results(3);
  for (std::size_t index = 0; index < serial.size(); ++index) {
    EXPECT_TRUE(equal(serial[index], parallel[index])) << index;
  }
}

}  // namespace
}  // namespace nerode::tests
