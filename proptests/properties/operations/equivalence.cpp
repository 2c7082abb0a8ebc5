// Equivalent states, quotients, bisimulation, and the Myhill–Nerode theory.
#include <algorithm>

#include "nerode/ops/bisimulation.h"
#include "nerode/ops/classes.h"
#include "nerode/ops/complete.h"
#include "nerode/ops/distinguish.h"
#include "nerode/ops/minimize.h"
#include "nerode/ops/quotient.h"
#include "properties/operations/support.h"
#include "reference/bisimulation.h"
#include "reference/combine.h"
#include "reference/isomorphism.h"
#include "reference/language.h"
#include "reference/minimize.h"
#include "reference/myhill_nerode.h"
#include "reference/paths.h"
#include "reference/reachability.h"

namespace nerode::testing {
namespace {

ref::Partition partition_by(const std::vector<State>& block, const Automaton& automaton) {
  ref::Partition blocks(block.size());
  for (State state = 0; state < block.size(); ++state) {
    blocks.at(block[state]).insert(automaton.names()[state]);
  }
  return ref::in_order(blocks);
}

// The engine names a block after its member with the least id.
ref::Automaton quotient_named_by_least(const Automaton& automaton,
                                       const std::vector<State>& block) {
  ref::StateMap names;
  for (State state = 0; state < block.size(); ++state) {
    const auto least = std::find(block.begin(), block.end(), block[state]) - block.begin();
    names[automaton.names()[state]] = automaton.names()[static_cast<State>(least)];
  }
  return ref::map_states(to_reference(automaton), names);
}

void expect_distinguished(const std::optional<Word>& word, const Automaton& automaton, State p,
                          State q) {
  const ref::Automaton naive = to_reference(automaton);
  const auto expected = ref::distinguishing_word(naive, automaton.names()[p], automaton.names()[q]);
  NERODE_EXPECT(word.has_value() == expected.has_value());
  if (!word) return;
  NERODE_EXPECT(word->size() == expected->size());
  const auto accepted_from = [&](State state) {
    return ref::intersects(ref::process_string(naive, {automaton.names()[state]},
                                               to_reference(*word, automaton.alphabet())),
                           naive.final);
  };
  NERODE_EXPECT(accepted_from(p) != accepted_from(q));
}

State state_after(const Dfa& dfa, State state, const Word& word) {
  for (const Symbol symbol : word) state = dfa.next(state, symbol);
  return state;
}

// Calls visit(x, y) for the pairs of the case's words and the words of up to one symbol.
template <class Visit>
void for_each_word_pair(const Case& input, Visit visit) {
  ref::Words words = ref::words_up_to(reference_automaton(input).alphabet, 1);
  for (std::size_t at = 0; at < input.words.size(); ++at) words.insert(reference_word(input, at));
  for (auto x = words.begin(); x != words.end(); ++x) {
    for (auto y = std::next(x); y != words.end(); ++y) visit(*x, *y);
  }
}

void expect_myhill_nerode_relation(const ref::WordRelation& related, const Case& input) {
  const Automaton& automaton = input.automata[0];
  for_each_word_pair(input, [&](const ref::Word& x, const ref::Word& y) {
    if (!related(x, y)) return;
    NERODE_EXPECT(engine_accepts(automaton, x, input.context) ==
                  engine_accepts(automaton, y, input.context));
    for (const ref::Symbol& a : automaton.alphabet().names()) {
      NERODE_EXPECT(related(ref::concatenation(x, {a}), ref::concatenation(y, {a})));
    }
  });
}

}  // namespace

NERODE_PROPERTY(distinguish, agrees_with_reference,
                {.automata = {kFa}, .numbers = {kAnyNumber, kAnyNumber}}) {
  const Automaton& automaton = input.automata[0];
  assume(automaton.num_states() > 0);
  const State p = input.numbers[0] % automaton.num_states();
  const State q = input.numbers[1] % automaton.num_states();
  expect_distinguished(distinguish(automaton, p, q, input.context), automaton, p, q);
}

NERODE_PROPERTY(distinguish, agrees_on_dfas,
                {.automata = {kDfa.up_to(12)}, .numbers = {kLastStorage, kAnyNumber}}) {
  const Automaton& automaton = input.automata[0];
  const Dfa dfa = stored_dfa(automaton, input.numbers[0]);
  const State p = input.numbers[1] % automaton.num_states();
  for (State q = 0; q < automaton.num_states(); ++q) {
    expect_distinguished(q % 2 == 0 ? distinguish(dfa, p, q, input.context)
                                    : distinguish(automaton, p, q, input.context),
                         automaton, p, q);
  }
}

// Theorem 5.1 for table filling, and the lemma of pair marking: a pair ends up marked exactly if a
// word distinguishes it. So "no word does" is an equivalence relation.
NERODE_PROPERTY(theorem, unmarked_pairs_are_the_equivalent_ones,
                {.automata = {kCompleteDfa.up_to(10)}}) {
  const Automaton& dfa = input.automata[0];
  const ref::Partition blocks = ref::table_filling_classes(to_reference(dfa));
  NERODE_EXPECT(blocks == ref::pair_marking_classes(to_reference(dfa)));
  NERODE_EXPECT(blocks == ref::block_division_classes(to_reference(dfa)));
  for (State p = 0; p < dfa.num_states(); ++p) {
    for (State q = 0; q < dfa.num_states(); ++q) {
      NERODE_EXPECT(ref::block_of(blocks, dfa.names()[p]).contains(dfa.names()[q]) ==
                    !distinguish(dfa, p, q, input.context));
    }
  }
}

NERODE_PROPERTY(theorem, state_equivalence_is_a_congruence, {.automata = {kCompleteDfa.wide()}}) {
  const Dfa dfa = stored_dfa(input.automata[0], 1);
  const std::vector<State> least = equivalent_states(dfa, input.context);
  for (State p = 0; p < dfa.num_states(); ++p) {
    for (Symbol a = 0; a < dfa.alphabet().size(); ++a) {
      NERODE_EXPECT(least[dfa.next(p, a)] == least[dfa.next(least[p], a)]);
    }
  }
}

// δ'([p], w) = [δ(p, w)], and so the quotient accepts the same words.
NERODE_PROPERTY(theorem, quotient_follows_the_dfa,
                {.automata = {kCompleteDfa.up_to(12)}, .words = 1}) {
  // Blocks are found by their names, so the states need some.
  const Automaton automaton = to_engine(reference_automaton(input));
  const Dfa dfa = stored_dfa(automaton, 1);
  const std::vector<State> least = equivalent_states(dfa, input.context);
  const ref::Automaton merged = to_reference(quotient(automaton, least, input.context));
  for (State p = 0; p < dfa.num_states(); ++p) {
    NERODE_EXPECT(
        ref::process_string(merged, {automaton.names()[least[p]]}, reference_word(input)) ==
        ref::States{automaton.names()[least[state_after(dfa, p, input.words[0])]]});
  }
  expect_equivalent(merged, to_reference(automaton));
}

NERODE_PROPERTY(theorem, languages_are_equal_if_minimal_dfas_are,
                {.automata = {kEfa.up_to(5), kEfa.up_to(5)}}) {
  const ref::Automaton left = reference_automaton(input, 0);
  const ref::Automaton right = reference_automaton(input, 1);
  const bool expected = ref::equivalent(left, right);
  NERODE_EXPECT(ref::equivalent_by_minimal_dfas(left, right) == expected);
  NERODE_EXPECT(same_language(input.automata[0], input.automata[1], input.context) == expected);
}

NERODE_PROPERTY(quotient, agrees_with_reference,
                {.automata = {kFa.up_to(12)}, .numbers = {kAnyNumber}}) {
  const Automaton& automaton = input.automata[0];
  Dice dice(input.numbers[0]);
  std::vector<State> block(automaton.num_states());
  for (State& value : block) value = dice.below(block.size());
  const ref::Automaton result = to_reference(quotient(automaton, block, input.context));
  expect_same(result, quotient_named_by_least(automaton, block));
  expect_isomorphic(result, ref::quotient(to_reference(automaton), partition_by(block, automaton)));
}

NERODE_PROPERTY(bisimulation, agrees_with_reference, {.automata = {kFa.up_to(20)}}) {
  const Automaton& automaton = input.automata[0];
  const std::vector<State> least = bisimilar_states(automaton, input.context);
  NERODE_EXPECT(partition_by(least, automaton) ==
                ref::bisimulation_classes(to_reference(automaton)));
  for (State state = 0; state < least.size(); ++state) {
    NERODE_EXPECT(least[state] <= state && least[least[state]] == least[state]);
  }
  expect_same(to_reference(reduce_by_bisimulation(automaton, input.context)),
              quotient_named_by_least(automaton, least));
}

// One label and few final states make for many rounds, and for splitters with moves into both
// halves of a block.
NERODE_PROPERTY(bisimulation, agrees_on_deep_graphs, {.numbers = {kAnyNumber, 20}}) {
  Dice dice(input.numbers[0]);
  const std::size_t length = 4 + input.numbers[1];
  ref::Automaton graph{.final = {"0"}};
  for (std::size_t state = 1; state < length; ++state) {
    do {
      graph.add(std::to_string(state), {"a"},
                std::to_string(state - 1 - dice.below(std::min<std::size_t>(state, 3))));
    } while (dice.percent(45));
  }
  const Automaton automaton = to_engine(graph);
  NERODE_EXPECT(partition_by(bisimilar_states(automaton, input.context), automaton) ==
                ref::bisimulation_classes(graph));
}

NERODE_PROPERTY(bisimulation, is_state_equivalence_on_complete_dfas,
                {.automata = {kCompleteDfa.wide()}}) {
  NERODE_EXPECT(bisimilar_states(input.automata[0], input.context) ==
                equivalent_states(stored_dfa(input.automata[0], 1), input.context));
}

NERODE_PROPERTY(theorem, bisimulation_quotient_keeps_the_language, {.automata = {kFa}}) {
  expect_equivalent(to_reference(reduce_by_bisimulation(input.automata[0], input.context)),
                    reference_automaton(input));
}

NERODE_PROPERTY(classes, agree_with_reference, {.automata = {kEfa.up_to(4)}, .words = 1}) {
  const Automaton& automaton = input.automata[0];
  const NerodeClasses classes(automaton, input.context);
  std::vector<ref::Word> words;
  words.reserve(classes.size());
  for (State index = 0; index < classes.size(); ++index) {
    words.push_back(to_reference(classes.shortest_word(index), automaton.alphabet()));
  }
  NERODE_EXPECT(words == ref::nerode_classes(to_reference(automaton)));
  NERODE_EXPECT(ref::language_relation(to_reference(automaton))(
      words.at(classes.class_of(input.words[0])), reference_word(input)));
}

NERODE_PROPERTY(theorem, machine_relation_is_myhill_nerode,
                {.automata = {kCompleteDfa}, .words = 3}) {
  const ref::Automaton dfa = reference_automaton(input);
  expect_myhill_nerode_relation(ref::machine_relation(dfa), input);
  NERODE_EXPECT(ref::class_representatives(ref::machine_relation(dfa), dfa.alphabet).size() ==
                ref::reachable_states(dfa).size());
}

NERODE_PROPERTY(theorem, language_relation_is_myhill_nerode,
                {.automata = {kEfa.up_to(4)}, .words = 2}) {
  expect_myhill_nerode_relation(ref::language_relation(reference_automaton(input)), input);
}

// A_≡ accepts the language, δ([ε], x) = [x], and A_≡ induces ≡ again.
NERODE_PROPERTY(theorem, dfa_of_a_relation_gives_the_relation_back,
                {.automata = {kCompleteDfa}, .words = 3}) {
  const ref::Automaton original = reference_automaton(input);
  const ref::WordRelation related = ref::machine_relation(original);
  const ref::Automaton dfa = ref::relation_to_dfa(related, original);
  NERODE_EXPECT(same_language(to_engine(dfa), input.automata[0], input.context));
  const ref::WordRelation induced = ref::machine_relation(dfa);
  for_each_word_pair(input, [&](const ref::Word& x, const ref::Word& y) {
    NERODE_EXPECT(induced(x, y) == related(x, y));
  });
  for (const ref::Word& x : ref::class_representatives(related, dfa.alphabet)) {
    NERODE_EXPECT(ref::process_string(dfa, dfa.initial, x) ==
                  ref::States{'[' + ref::show(x) + ']'});
  }
}

NERODE_PROPERTY(theorem, relation_of_a_dfa_gives_the_dfa_back, {.automata = {kCompleteDfa}}) {
  const ref::Automaton dfa = ref::remove_inaccessible(reference_automaton(input));
  expect_isomorphic(ref::relation_to_dfa(ref::machine_relation(dfa), dfa), dfa);
}

NERODE_PROPERTY(theorem, language_relation_is_the_coarsest,
                {.automata = {kCompleteDfa}, .words = 4}) {
  const NerodeClasses classes(input.automata[0], input.context);
  const Alphabet& alphabet = input.automata[0].alphabet();
  const ref::WordRelation finer = ref::machine_relation(reference_automaton(input));
  for_each_word_pair(input, [&](const ref::Word& x, const ref::Word& y) {
    NERODE_EXPECT(!finer(x, y) || classes.class_of(to_engine(x, alphabet)) ==
                                      classes.class_of(to_engine(y, alphabet)));
  });
  NERODE_EXPECT(classes.size() <= input.automata[0].num_states());
}

// A regular language's relation has finite index, and its DFA is the minimal one.
NERODE_PROPERTY(theorem, myhill_nerode, {.automata = {kEfa.up_to(4)}}) {
  const ref::Automaton original = reference_automaton(input);
  expect_isomorphic(to_reference(NerodeClasses(input.automata[0], input.context).dfa()),
                    ref::relation_to_dfa(ref::language_relation(original), original));
}

NERODE_PROPERTY(theorem, minimisation_is_optimal, {.automata = {kCompleteDfa}, .words = 3}) {
  const ref::WordRelation by_language = ref::language_relation(reference_automaton(input));
  const ref::WordRelation by_machine =
      ref::machine_relation(to_reference(minimum_state(input.automata[0], input.context)));
  for_each_word_pair(input, [&](const ref::Word& x, const ref::Word& y) {
    NERODE_EXPECT(by_language(x, y) == by_machine(x, y));
  });
}

}  // namespace nerode::testing
