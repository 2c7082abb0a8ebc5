// Regular expressions and homomorphisms.
#include <algorithm>
#include <stdexcept>

#include "nerode/ops/homomorphism.h"
#include "nerode/regex/regex.h"
#include "properties/operations/support.h"
#include "reference/homomorphism.h"
#include "reference/kinds.h"
#include "reference/paths.h"
#include "reference/regex.h"

namespace nerode::testing {
namespace {

using ref::Regex;

Regex random_regex(Dice& dice, std::size_t operators) {
  if (operators == 0) {
    if (dice.percent(8)) return {};
    return Regex::of(dice.percent(12) ? ref::Word() : ref::Word{dice.one_of({"a", "b", "<x,1>"})});
  }
  if (dice.percent(25)) return {Regex::closure, {}, {random_regex(dice, operators - 1)}};
  const std::size_t left = dice.below(operators);
  return {dice.percent(45) ? Regex::sum : Regex::catenation,
          {},
          {random_regex(dice, left), random_regex(dice, operators - 1 - left)}};
}

std::string textbook_text(Dice& dice, int size) {
  return ref::show_regex(random_regex(dice, dice.below(2 + size / 8)));
}

Regex parsed_or_discarded(const std::string& text) {
  assume(!throws<std::invalid_argument>([&] { return ref::parse_regex(text); }));
  return ref::parse_regex(text);
}

// A POSIX expression over a, b, c and the full stop, and what it stands for.
struct PosixSample {
  std::string text;
  Regex meaning;
};

PosixSample posix_atom(Dice& dice) {
  const auto [text, symbols] =
      dice.one_of<std::pair<const char*, std::string_view>>({{"a", "a"},
                                                             {"b", "b"},
                                                             {"a", "a"},
                                                             {"\\.", "."},
                                                             {".", "abc."},
                                                             {"[ac]", "ac"},
                                                             {"[a-c]", "abc"},
                                                             {"[b-c.]", "bc."},
                                                             {"[^a]", "bc."},
                                                             {"[^a-b]", "c."},
                                                             {"[[.b.]]", "b"}});
  PosixSample atom{text, {}};
  for (const char symbol : symbols) {
    atom.meaning = {Regex::sum, {}, {atom.meaning, Regex::of({ref::Symbol(1, symbol)})}};
  }
  return atom;
}

PosixSample posix_repetition(const PosixSample& body, Dice& dice) {
  struct Bounds {
    const char* text;
    int least;
    // Negative for no bound.
    int most;
  };
  const auto bounds = dice.one_of<Bounds>({{"*", 0, -1},
                                           {"+", 1, -1},
                                           {"?", 0, 1},
                                           {"{0}", 0, 0},
                                           {"{2}", 2, 2},
                                           {"{2,}", 2, -1},
                                           {"{0,2}", 0, 2},
                                           {"{1,3}", 1, 3}});
  Regex meaning = bounds.most < 0 ? Regex{Regex::closure, {}, {body.meaning}} : Regex::of({});
  const Regex optional{Regex::sum, {}, {body.meaning, Regex::of({})}};
  for (int copy = 0; copy < std::max(bounds.least, bounds.most); ++copy) {
    meaning = {Regex::catenation, {}, {copy < bounds.least ? body.meaning : optional, meaning}};
  }
  return {body.text + bounds.text, meaning};
}

// `tightness` is 0 where an alternation may stand bare, 1 for a catenation, and 2 for an atom.
PosixSample random_posix(Dice& dice, std::size_t operators, int tightness) {
  if (operators == 0) return posix_atom(dice);
  PosixSample sample;
  int own_tightness = 1;
  if (dice.percent(40)) {
    sample = posix_repetition(random_posix(dice, operators - 1, 2), dice);
  } else {
    own_tightness = dice.percent(60) ? 1 : 0;
    const std::size_t share = dice.below(operators);
    const PosixSample left = random_posix(dice, share, own_tightness);
    const PosixSample right = random_posix(dice, operators - 1 - share, own_tightness);
    sample = {
        left.text + (own_tightness == 0 ? "|" : "") + right.text,
        {own_tightness == 0 ? Regex::sum : Regex::catenation, {}, {left.meaning, right.meaning}}};
  }
  if (own_tightness < tightness) sample.text = '(' + sample.text + ')';
  return sample;
}

// Images have `least` to `most` symbols of `onto`. Some symbols are left to map to themselves.
ref::Homomorphism random_homomorphism(const ref::Symbols& from, const ref::Symbols& onto,
                                      std::size_t least, std::size_t most, std::uint32_t seed) {
  Dice dice(seed);
  const ref::Word choices(onto.begin(), onto.end());
  ref::Homomorphism h;
  for (const ref::Symbol& symbol : from) {
    if (dice.percent(20)) continue;
    h[symbol].resize(dice.between(least, most));
    for (ref::Symbol& part : h[symbol]) part = choices[dice.below(choices.size())];
  }
  return h;
}

ref::Homomorphism homomorphism_for(const Case& input) {
  const ref::Symbols alphabet = ref::set_union(reference_automaton(input).alphabet, {"x"});
  return random_homomorphism(alphabet, alphabet, 0, 2, input.numbers[0]);
}

Homomorphism engine_homomorphism(const ref::Homomorphism& h) { return {h.begin(), h.end()}; }

}  // namespace

NERODE_PROPERTY(from_regex, agrees_with_reference, {.texts = {textbook_text}}) {
  const Regex regex = parsed_or_discarded(input.texts[0]);
  expect_equivalent(to_reference(from_regex(input.texts[0], {}, input.context)),
                    ref::from_regex(regex));
}

NERODE_PROPERTY(from_regex, reads_posix_syntax, {.numbers = {kAnyNumber, 4}}) {
  Dice dice(input.numbers[0]);
  const PosixSample sample = random_posix(dice, input.numbers[1], 0);
  const RegexOptions options{.syntax = RegexSyntax::posix,
                             .alphabet = Alphabet({"a", "b", "c", "."})};
  if (!same_language(from_regex(sample.text, options, input.context),
                     to_engine(ref::from_regex(sample.meaning)), input.context)) {
    fail(sample.text + " should mean " + ref::show_regex(sample.meaning));
  }
}

NERODE_PROPERTY(theorem, expression_has_an_equivalent_epsilon_nfa, {.texts = {textbook_text}}) {
  const ref::Words expected = ref::regex_words(parsed_or_discarded(input.texts[0]), 3);
  const ref::Automaton nfa = to_reference(from_regex(input.texts[0], {}, input.context));
  NERODE_EXPECT(ref::is_efa(nfa) && nfa.initial.size() == 1 && nfa.final.size() == 1);
  NERODE_EXPECT(ref::accepted_words(nfa, 3) == expected);
}

NERODE_PROPERTY(bound, epsilon_nfa_is_linear_in_the_expression, {.numbers = {kAnyNumber, 200}}) {
  Dice dice(input.numbers[0]);
  const std::size_t operators = input.numbers[1];
  const Automaton nfa =
      from_regex(ref::show_regex(random_regex(dice, operators)), {}, input.context);
  NERODE_EXPECT(nfa.num_states() <= 2 * operators + 2);
  NERODE_EXPECT(nfa.num_transitions() <= 4 * operators + 1);
}

NERODE_PROPERTY(to_regex, is_read_by_the_reference_as_the_same_language,
                {.automata = {kFa.up_to(5)}}) {
  const Regex regex =
      ref::parse_regex(to_regex(input.automata[0], RegexSyntax::textbook, input.context));
  NERODE_EXPECT(same_language(to_engine(ref::from_regex(regex)), input.automata[0], input.context));
}

NERODE_PROPERTY(to_regex, reads_back_in_both_syntaxes, {.automata = {kFa.up_to(5)}}) {
  for (const RegexSyntax syntax : {RegexSyntax::textbook, RegexSyntax::posix}) {
    const std::string text = to_regex(input.automata[0], syntax, input.context);
    if (!same_language(from_regex(text, {.syntax = syntax}, input.context), input.automata[0],
                       input.context)) {
      fail("another language: " + text);
    }
  }
}

// Expressions have the nested stars and common factors that simplification works on.
NERODE_PROPERTY(to_regex, keeps_the_language_of_an_expression, {.texts = {textbook_text}}) {
  const Automaton nfa = to_engine(ref::from_regex(parsed_or_discarded(input.texts[0])));
  for (const RegexSyntax syntax : {RegexSyntax::textbook, RegexSyntax::posix}) {
    const std::string text = to_regex(nfa, syntax, input.context);
    if (!same_language(from_regex(text, {.syntax = syntax}, input.context), nfa, input.context)) {
      fail("another language: " + text);
    }
  }
}

NERODE_PROPERTY(theorem, alpha_recursion_gives_an_equivalent_expression,
                {.automata = {kFa.up_to(3)}}) {
  const std::string text = ref::show_regex(ref::to_regex(reference_automaton(input)));
  NERODE_EXPECT(
      same_language(from_regex(text, {}, input.context), input.automata[0], input.context));
}

NERODE_PROPERTY(image, agrees_with_reference,
                {.automata = {kFa.up_to(12)}, .numbers = {kAnyNumber}}) {
  const ref::Homomorphism h = homomorphism_for(input);
  expect_same(to_reference(image(input.automata[0], engine_homomorphism(h), input.context)),
              ref::image(reference_automaton(input), h));
}

NERODE_PROPERTY(preimage, agrees_with_reference,
                {.automata = {kEfa.up_to(8)}, .numbers = {kAnyNumber}}) {
  const ref::Homomorphism h = homomorphism_for(input);
  expect_same(to_reference(preimage(input.automata[0], engine_homomorphism(h), input.context)),
              ref::preimage(reference_automaton(input), h));
}

NERODE_PROPERTY(theorem, preimage_is_regular, {.automata = {kFa}, .numbers = {kAnyNumber}}) {
  const ref::Homomorphism h = homomorphism_for(input);
  const ref::Automaton original = reference_automaton(input);
  const Automaton result = preimage(input.automata[0], engine_homomorphism(h), input.context);
  for (const ref::Word& word : short_words(to_reference(result).alphabet)) {
    NERODE_EXPECT(engine_accepts(result, word, input.context) ==
                  ref::accepts(original, ref::image(word, h)));
  }
}

// L(h(re)) = h(L(re)).
NERODE_PROPERTY(theorem, image_is_regular, {.numbers = {kAnyNumber}, .texts = {textbook_text}}) {
  const Regex regex = parsed_or_discarded(input.texts[0]);
  const ref::Homomorphism h =
      random_homomorphism({"a", "b", "<x,1>"}, {"a", "0", "1"}, 0, 3, input.numbers[0]);
  const Automaton result =
      image(to_engine(ref::from_regex(regex)), engine_homomorphism(h), input.context);
  NERODE_EXPECT(
      same_language(result, to_engine(ref::from_regex(ref::image(regex, h))), input.context));
}

NERODE_PROPERTY(theorem, projection_is_an_nfa_of_the_same_size,
                {.automata = {kNfa}, .numbers = {kAnyNumber}}) {
  const ref::Automaton original = reference_automaton(input);
  const ref::Homomorphism h =
      random_homomorphism(original.alphabet, {"x", "y"}, 1, 1, input.numbers[0]);
  const ref::Automaton result =
      to_reference(image(input.automata[0], engine_homomorphism(h), input.context));
  NERODE_EXPECT(ref::is_epsilon_free(result) && result.states == original.states);
  ref::Words expected;
  for (const ref::Word& word : ref::accepted_words(original, 3))
    expected.insert(ref::image(word, h));
  NERODE_EXPECT(ref::accepted_words(result, 3) == expected);
}

NERODE_PROPERTY(theorem, hamming_neighbourhood_is_regular,
                {.automata = {kNfa.up_to(4)}, .numbers = {3}}) {
  const ref::Automaton original = reference_automaton(input);
  const ref::Words accepted = ref::accepted_words(original, 3);
  const Automaton result = to_engine(ref::hamming(original, input.numbers[0]));
  for (const ref::Word& word : short_words(original.alphabet)) {
    const bool is_near = std::any_of(accepted.begin(), accepted.end(), [&](const ref::Word& other) {
      if (other.size() != word.size()) return false;
      std::size_t changes = 0;
      for (std::size_t at = 0; at < word.size(); ++at) changes += word[at] != other[at] ? 1 : 0;
      return changes <= input.numbers[0];
    });
    NERODE_EXPECT(engine_accepts(result, word, input.context) == is_near);
  }
}

}  // namespace nerode::testing
