// The boolean and rational operations and the products: beside the reference, word by word as their
// theorems say, and within their size bounds.
#include "nerode/ops/boolean.h"
#include "nerode/ops/convert.h"
#include "nerode/ops/product.h"
#include "nerode/ops/rational.h"
#include "nerode/ops/reachability.h"
#include "nerode/ops/reverse.h"
#include "properties/operations/support.h"
#include "reference/combine.h"
#include "reference/kinds.h"
#include "reference/language.h"
#include "reference/paths.h"
#include "reference/reachability.h"

namespace nerode::testing {
namespace {

constexpr Shape kSmallFa = kFa.up_to(4);

void expect_product(const Automaton& result, const ref::Automaton& all_pairs) {
  expect_isomorphic(to_reference(result),
                    ref::restrict_states(all_pairs, ref::reachable_states(all_pairs)));
}

// The short words that each of the case's automata accepts.
std::vector<ref::Words> short_languages(const Case& input) {
  std::vector<ref::Words> languages;
  languages.reserve(input.automata.size());
  for (const Automaton& automaton : input.automata) {
    languages.push_back(ref::accepted_words(to_reference(automaton), 3));
  }
  return languages;
}

template <class Expected>
void expect_short_words(const Automaton& result, const Context& context, Expected expected) {
  const auto names = result.alphabet().names();
  for (const ref::Word& word : short_words({names.begin(), names.end()})) {
    if (engine_accepts(result, word, context) == expected(word)) continue;
    fail("the result is wrong about " + ref::show(word));
  }
}

ref::Words short_catenations(const ref::Words& left, const ref::Words& right) {
  ref::Words words;
  for (const ref::Word& x : left) {
    for (const ref::Word& y : right) {
      if (x.size() + y.size() <= 3) words.insert(ref::concatenation(x, y));
    }
  }
  return words;
}

ref::Word only_symbols_of(ref::Word word, const Automaton& automaton) {
  std::erase_if(word,
                [&](const ref::Symbol& symbol) { return !automaton.alphabet().find(symbol); });
  return word;
}

}  // namespace

NERODE_PROPERTY(complement, agrees_with_reference, {.automata = {kFa}}) {
  const ref::Automaton result = to_reference(complement(input.automata[0], input.context));
  NERODE_EXPECT(ref::is_complete_dfa(result));
  expect_equivalent(result, ref::complement(reference_automaton(input)));
}

NERODE_PROPERTY(complement, agrees_on_dfas, {.automata = {kDfa}, .numbers = {kLastStorage}}) {
  const Dfa dfa = stored_dfa(input.automata[0], input.numbers[0]);
  expect_equivalent(to_reference(complement(dfa, input.context)),
                    ref::complement(reference_automaton(input)));
}

NERODE_PROPERTY(union, agrees_with_reference, {.automata = {kFa.up_to(12), kFa.up_to(12)}}) {
  expect_isomorphic(to_reference(unite(input.automata[0], input.automata[1], input.context)),
                    ref::unite(reference_automaton(input, 0), reference_automaton(input, 1)));
}

NERODE_PROPERTY(intersect, agrees_with_reference, {.automata = {kEfa.up_to(8), kEfa.up_to(8)}}) {
  expect_product(intersect(input.automata[0], input.automata[1], input.context),
                 ref::intersect(reference_automaton(input, 0), reference_automaton(input, 1)));
}

NERODE_PROPERTY(product, agrees_with_reference,
                {.automata = {kFa.up_to(3), kFa.up_to(3)}, .numbers = {2}}) {
  constexpr std::pair<ProductKind, decltype(&ref::intersect)> kProducts[] = {
      {ProductKind::synchronous, ref::synchronous_product},
      {ProductKind::synchronised, ref::synchronised_product},
      {ProductKind::asynchronous, ref::asynchronous_product}};
  const auto [kind, naive] = kProducts[input.numbers[0]];
  expect_product(product(input.automata[0], input.automata[1], kind, input.context),
                 naive(reference_automaton(input, 0), reference_automaton(input, 1)));
}

NERODE_PROPERTY(product, ignores_the_context,
                {.automata = {kEfa.wide().up_to(65), kEfa.up_to(12)}, .numbers = {2}}) {
  const auto kind = static_cast<ProductKind>(input.numbers[0]);
  const Automaton tuned = product(input.automata[0], input.automata[1], kind, input.context);
  const Automaton plain = product(input.automata[0], input.automata[1], kind, {.threads = 1});
  NERODE_EXPECT(tuned.moves() == plain.moves() && tuned.final_states() == plain.final_states() &&
                tuned.initial_states() == plain.initial_states());
}

NERODE_PROPERTY(difference, agrees_with_reference, {.automata = {kSmallFa, kEfa.up_to(5)}}) {
  const Automaton result = difference(input.automata[0], input.automata[1], input.context);
  const ref::Automaton expected =
      ref::difference(reference_automaton(input, 0), reference_automaton(input, 1));
  expect_equivalent(to_reference(result), expected);
}

NERODE_PROPERTY(difference, ignores_the_context, {.automata = {kFa, kFa.up_to(8)}}) {
  expect_same(to_reference(difference(input.automata[0], input.automata[1], input.context)),
              to_reference(difference(input.automata[0], input.automata[1], {.threads = 1})));
}

NERODE_PROPERTY(concat, agrees_with_reference, {.automata = {kSmallFa, kSmallFa}}) {
  expect_equivalent(to_reference(concatenate(input.automata[0], input.automata[1], input.context)),
                    ref::concatenate(reference_automaton(input, 0), reference_automaton(input, 1)));
}

NERODE_PROPERTY(power, agrees_with_reference, {.automata = {kFa.up_to(3)}, .numbers = {3}}) {
  expect_equivalent(to_reference(power(input.automata[0], input.numbers[0], input.context)),
                    ref::power(reference_automaton(input), input.numbers[0]));
}

NERODE_PROPERTY(star, agrees_with_reference, {.automata = {kFa.up_to(12)}}) {
  expect_isomorphic(to_reference(star(input.automata[0], input.context)),
                    ref::star(reference_automaton(input)));
}

// Large enough for final states to lie in several blocks of the bitset.
NERODE_PROPERTY(star, only_final_states_gain_a_move, {.automata = {kEfa.wide()}}) {
  const Automaton& automaton = input.automata[0];
  const Automaton starred = star(automaton, input.context);
  for (State state = 0; state < automaton.num_states(); ++state) {
    std::vector<Move> row(automaton.moves(state).begin(), automaton.moves(state).end());
    if (automaton.is_final(state))
      row.push_back({kEpsilon, static_cast<State>(automaton.num_states())});
    NERODE_EXPECT(std::vector<Move>(starred.moves(state).begin(), starred.moves(state).end()) ==
                  row);
  }
}

NERODE_PROPERTY(reverse, agrees_with_reference, {.automata = {kFa.wide().up_to(129)}}) {
  expect_same(to_reference(reverse(input.automata[0], input.context)),
              ref::reverse(reference_automaton(input)));
}

NERODE_PROPERTY(theorem, boolean_closure, {.automata = {kSmallFa, kSmallFa}}) {
  const Automaton& left = input.automata[0];
  const Automaton& right = input.automata[1];
  const auto languages = short_languages(input);
  expect_short_words(to_automaton(complement(left, input.context), input.context), input.context,
                     [&](const ref::Word& word) { return !languages[0].contains(word); });
  expect_short_words(unite(left, right, input.context), input.context, [&](const ref::Word& word) {
    return languages[0].contains(word) || languages[1].contains(word);
  });
  expect_short_words(product(left, right, ProductKind::synchronous, input.context), input.context,
                     [&](const ref::Word& word) {
                       return languages[0].contains(word) && languages[1].contains(word);
                     });
}

NERODE_PROPERTY(bound, boolean_closure, {.automata = {kNfa.up_to(10), kNfa.up_to(10)}}) {
  const Automaton& left = input.automata[0];
  const Automaton& right = input.automata[1];
  const std::size_t n = left.num_states();
  const std::size_t r = right.num_states();
  NERODE_EXPECT(complement(left, input.context).num_states() <= std::size_t{1} << n);
  NERODE_EXPECT(unite(left, right, input.context).num_states() == n + r);
  NERODE_EXPECT(intersect(left, right, input.context).num_states() <= n * r);
  // With no state on the right, the start subset and the sink are two copies of the empty subset.
  NERODE_EXPECT(r == 0 || difference(left, right, input.context).num_states() <= n << r);
}

NERODE_PROPERTY(theorem, synchronised_product_accepts_by_projection,
                {.automata = {kSmallFa, kSmallFa}}) {
  const auto languages = short_languages(input);
  expect_short_words(
      product(input.automata[0], input.automata[1], ProductKind::synchronised, input.context),
      input.context, [&](const ref::Word& word) {
        return languages[0].contains(only_symbols_of(word, input.automata[0])) &&
               languages[1].contains(only_symbols_of(word, input.automata[1]));
      });
}

NERODE_PROPERTY(theorem, asynchronous_product_accepts_the_shuffles,
                {.automata = {kSmallFa, kSmallFa}}) {
  const auto languages = short_languages(input);
  expect_short_words(
      product(input.automata[0], input.automata[1], ProductKind::asynchronous, input.context),
      input.context, [&](const ref::Word& word) {
        for (unsigned sides = 0; sides < 1U << word.size(); ++sides) {
          ref::Word parts[2];
          for (std::size_t at = 0; at < word.size(); ++at)
            parts[sides >> at & 1].push_back(word[at]);
          if (languages[0].contains(parts[0]) && languages[1].contains(parts[1])) return true;
        }
        return false;
      });
}

NERODE_PROPERTY(theorem, closure_under_catenation_iteration_and_star,
                {.automata = {kSmallFa, kSmallFa}}) {
  const Automaton& left = input.automata[0];
  const auto languages = short_languages(input);
  const auto expect_language = [&](const Automaton& result, const ref::Words& words) {
    expect_short_words(result, input.context,
                       [&](const ref::Word& word) { return words.contains(word); });
  };
  expect_language(concatenate(left, input.automata[1], input.context),
                  short_catenations(languages[0], languages[1]));
  ref::Words iterated{ref::Word()};
  ref::Words starred;
  for (std::size_t exponent = 0; exponent <= 3; ++exponent) {
    expect_language(power(left, exponent, input.context), iterated);
    starred.insert(iterated.begin(), iterated.end());
    iterated = short_catenations(iterated, languages[0]);
  }
  expect_language(star(left, input.context), starred);
}

NERODE_PROPERTY(theorem, emptiness_is_reachability, {.automata = {kFa}}) {
  const bool has_no_word = !ref::shortest_word(reference_automaton(input));
  NERODE_EXPECT(is_empty(input.automata[0], input.context) == has_no_word);
  NERODE_EXPECT(ref::is_empty(reference_automaton(input)) == has_no_word);
}

NERODE_PROPERTY(theorem, containment_is_an_empty_difference,
                {.automata = {kEfa.up_to(5), kEfa.up_to(5)}}) {
  const ref::Automaton left = reference_automaton(input, 0);
  const ref::Automaton right = reference_automaton(input, 1);
  const bool contained = ref::is_subset(left, right);
  NERODE_EXPECT(ref::is_subset_by_complement(left, right) == contained);
  NERODE_EXPECT(is_empty(difference(input.automata[0], input.automata[1], input.context),
                         input.context) == contained);
}

}  // namespace nerode::testing
