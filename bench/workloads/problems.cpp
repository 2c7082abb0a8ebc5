// Operands built around a known answer. Most start from a random minimal DFA, so that they stay
// small under the subset construction, which the checker and some libraries apply to any result. A
// size counts states, unless a comment says otherwise.
#include <fmt/core.h>

#include <algorithm>
#include <random>

#include "nerode/core/builder.h"
#include "nerode/families/generate.h"
#include "nerode/ops/boolean.h"
#include "nerode/ops/convert.h"
#include "nerode/ops/determinize.h"
#include "nerode/ops/minimize.h"
#include "workloads/inputs.h"

namespace nerode::bench::input {
namespace {

// Complete, with every state on one cycle of the letter 0.
Automaton minimal_dfa(std::size_t states, std::size_t letters = 2, unsigned seed = 1) {
  return generate("planted", fmt::format("n={0} classes={0} letters={1} seed={2}",
                                         std::max<std::size_t>(states, 1), letters, seed));
}

State step(const Automaton& dfa, State state, Symbol symbol) {
  return dfa.moves(state)[symbol].target;
}

// The final state that a breadth-first search finds last.
State deepest_final(const Automaton& dfa) {
  std::vector<State> queue = {0};
  StateSet seen = dfa.initial_states();
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (const Move move : dfa.moves(queue[next])) {
      if (!seen.test_set(move.target)) queue.push_back(move.target);
    }
  }
  return *std::find_if(queue.rbegin(), queue.rend(),
                       [&](State state) { return dfa.is_final(state); });
}

Automaton with_finals(const Automaton& automaton, const StateSet& final) {
  Automaton::Parts parts = automaton.parts();
  parts.final = final;
  return Automaton(std::move(parts));
}

void add_deep_final(Operands& in) {
  const Automaton dfa = minimal_dfa(in.size);
  in.automata = {with_finals(dfa, StateSet(in.size).set(deepest_final(dfa)))};
}

void add_near_miss_pair(Operands& in) {
  const Automaton dfa = minimal_dfa(in.size);
  in.automata = {dfa, with_finals(dfa, StateSet(dfa.final_states()).reset(deepest_final(dfa)))};
}

// A product of two random NFAs, and one of the two. Antichains grow long on these.
void add_contained_pair(Operands& in) {
  const auto random_nfa = [&](unsigned seed) {
    return generate("tabakov-vardi", fmt::format("n={} density=2 seed={}", in.size, seed));
  };
  in.automata = {intersect(random_nfa(2), random_nfa(1)), random_nfa(1)};
}

// States 2q and 2q + 1 both stand for state q of a minimal DFA, and each move goes to both. They
// simulate each other and nothing else, forward and backward.
void add_twins(Operands& in) {
  const Automaton dfa = minimal_dfa(in.size / 2);
  AutomatonBuilder builder(dfa.alphabet(), 2 * dfa.num_states());
  for (State twin = 0; twin < builder.num_states(); ++twin) {
    const State state = twin / 2;
    if (state == 0) builder.add_initial(twin);
    if (dfa.is_final(state)) builder.add_final(twin);
    for (const State side : {0, 1}) {
      in.planted.insert(in.planted.end(), {twin, 2 * state + side});
      for (const Move move : dfa.moves(state)) {
        builder.add_move(twin, move.label, 2 * move.target + side);
      }
    }
  }
  in.automata.push_back(std::move(builder).build());
}

// State 2q has an ε-move to 2q + 1, which has the moves of state q of a minimal DFA. That makes
// three moves for each q, and `redundant` adds two that those imply. The size counts all five.
void add_epsilon_twins(Operands& in, bool redundant) {
  const Automaton dfa = minimal_dfa(in.size / 5);
  AutomatonBuilder builder(dfa.alphabet(), 2 * dfa.num_states());
  builder.add_initial(0);
  for (State state = 0; state < dfa.num_states(); ++state) {
    const State inner = 2 * state + 1;
    if (dfa.is_final(state)) builder.add_final(inner);
    builder.add_move(2 * state, kEpsilon, inner);
    for (const Move move : dfa.moves(state)) builder.add_move(inner, move.label, 2 * move.target);
    if (!redundant) continue;
    builder.add_move(2 * state, 0, 2 * step(dfa, state, 0));
    builder.add_string_move(inner, Word{0, 1}, 2 * step(dfa, step(dfa, state, 0), 1));
  }
  in.automata = {std::move(builder).build()};
}

// Adds the trie of random words of eight digits, and their starred sum as an expression. The size
// counts the digits.
void add_dictionary(Operands& in) {
  constexpr std::size_t kLength = 8;
  std::minstd_rand random(1 + in.automata.size());
  AutomatonBuilder builder(Alphabet::numbered(10), 1);
  builder.add_initial(0);
  in.text.clear();
  for (std::size_t word = 0; word < std::max<std::size_t>(in.size / kLength, 1); ++word) {
    in.text += word == 0 ? '(' : '+';
    State state = 0;
    for (std::size_t place = 0; place < kLength; ++place) {
      const auto digit = static_cast<Symbol>(random() % 10);
      const State next = builder.add_state();
      builder.add_move(std::exchange(state, next), digit, next);
      in.text += std::to_string(digit);
    }
    builder.add_final(state);
  }
  in.text += ")*";
  in.automata.push_back(to_automaton(determinize(std::move(builder).build())));
}

// The size counts the pairs of states.
void add_product_pair(Operands& in, std::size_t right_letters) {
  const std::size_t right = in.size < 100 ? in.size : 10;
  in.automata = {minimal_dfa(in.size < 100 ? in.size : in.size / right),
                 minimal_dfa(right, right_letters, 2)};
}

// The size is the least length of an accepted word.
void add_long_word(Operands& in) {
  const Automaton dfa = minimal_dfa(std::min<std::size_t>(in.size / 2, 1000));
  std::minstd_rand random(1);
  in.planted = {0};
  while (in.word.size() < in.size || !dfa.is_final(in.planted.back())) {
    in.word.push_back(static_cast<Symbol>(random() % 2));
    in.planted.push_back(step(dfa, in.planted.back(), in.word.back()));
  }
  in.automata = {dfa};
}

}  // namespace

const Input kDeepFinal{"deep-final", add_deep_final};
const Input kBlocks{"planted", [](Operands& in) {
                      kPlanted.make(in);
                      in.planted = equivalent_states(to_dfa(in.automata[0]));
                    }};
const Input kTwins{"twins", add_twins, 3000};
const Input kUniversalNfa{"universal-nfa", [](Operands& in) {
                            add_twins(in);
                            const Automaton& twins = in.automata[0];
                            in.automata = {with_finals(twins, StateSet(twins.num_states()).set())};
                          }};
const Input kEpsilonTwins{"epsilon-twins", [](Operands& in) { add_epsilon_twins(in, false); }};
const Input kRedundant{"redundant", [](Operands& in) { add_epsilon_twins(in, true); }};
const Input kDictionary{"dictionary", add_dictionary};
const Input kExpression{"starred-sum", add_dictionary};
const Input kDictionaryPair{"dictionary-pair", [](Operands& in) {
                              add_dictionary(in);
                              add_dictionary(in);
                            }};
const Input kDfaPair{"dfa-pair", [](Operands& in) { add_product_pair(in, 2); }};
const Input kOverlappingPair{"overlapping-pair", [](Operands& in) { add_product_pair(in, 3); }};
const Input kTwinsPair{"twins-pair",
                       [](Operands& in) {
                         add_twins(in);
                         add_twins(in);
                       },
                       10'000};
const Input kEqualPair{"equal-pair", [](Operands& in) {
                         in.automata = {minimal_dfa(in.size), minimal_dfa(in.size)};
                       }};
// The second is numbered breadth-first, and the first at random.
const Input kShuffledPair{"shuffled-pair", [](Operands& in) {
                            const Automaton dfa = minimal_dfa(in.size);
                            in.automata = {dfa, to_automaton(determinize(dfa))};
                          }};
const Input kNearMissPair{"near-miss-pair", add_near_miss_pair};
const Input kContainedPair{"contained-pair", add_contained_pair, 50};
const Input kLongWord{"long-word", add_long_word};

}  // namespace nerode::bench::input
