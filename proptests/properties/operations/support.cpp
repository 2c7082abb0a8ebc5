#include "properties/operations/support.h"

#include <numeric>

#include "nerode/ops/convert.h"
#include "nerode/ops/determinize.h"
#include "nerode/ops/minimize.h"
#include "nerode/ops/paths.h"
#include "reference/isomorphism.h"
#include "reference/language.h"
#include "reference/paths.h"

namespace nerode::testing {

ref::Automaton reference_automaton(const Case& input, std::size_t index) {
  return to_reference(input.automata[index]);
}

ref::Word reference_word(const Case& input, std::size_t index) {
  return to_reference(input.words[index], input.automata[0].alphabet());
}

void expect_isomorphic(const ref::Automaton& actual, const ref::Automaton& expected) {
  if (actual.alphabet != expected.alphabet || !ref::isomorphic(actual, expected)) {
    expect_same(actual, expected);
  }
}

void expect_equivalent(const ref::Automaton& actual, const ref::Automaton& expected) {
  NERODE_EXPECT(actual.alphabet == expected.alphabet);
  if (const auto word = ref::equivalence_counterexample(actual, expected)) {
    fail(std::string("the result ") + (ref::accepts(actual, *word) ? "accepts " : "rejects ") +
         ref::show(*word) + ", and should not");
  }
}

Dfa canonical(const Automaton& automaton, const Context& context) {
  return minimize(determinize(automaton, context), context);
}

bool same_language(const Automaton& left, const Automaton& right, const Context& context) {
  const auto [first, second] = with_common_alphabet(left, right, context);
  return canonical(first, context) == canonical(second, context);
}

ref::StateMap random_renaming(const ref::Automaton& automaton, std::uint32_t seed) {
  std::vector<std::size_t> numbers(automaton.states.size());
  std::iota(numbers.begin(), numbers.end(), 0);
  Dice(seed).shuffle(numbers);
  ref::StateMap renaming;
  auto number = numbers.begin();
  for (const ref::State& state : automaton.states) {
    renaming[state] = ref::tuple_name({std::to_string(*number++)});
  }
  return renaming;
}

Automaton shuffled(const Automaton& automaton, std::uint32_t seed) {
  const ref::Automaton original = to_reference(automaton);
  return to_engine(ref::rename_states(original, random_renaming(original, seed)));
}

StateSet random_states(const Automaton& automaton, Dice& dice) {
  StateSet states(automaton.num_states());
  for (std::size_t state = 0; state < states.size(); ++state) states[state] = dice.percent(40);
  return states;
}

ref::Words short_words(const ref::Symbols& alphabet) {
  ref::Symbols few = alphabet;
  while (few.size() > 3) few.erase(few.begin());
  return ref::words_up_to(few, 3);
}

bool engine_accepts(const Automaton& automaton, const ref::Word& word, const Context& context) {
  Word symbols;
  for (const ref::Symbol& name : word) {
    symbols.push_back(automaton.alphabet().find(name).value_or(kNoSymbol));
  }
  return accepts(automaton, symbols, context);
}

}  // namespace nerode::testing
