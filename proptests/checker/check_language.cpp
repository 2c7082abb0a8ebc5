// The checks that judge by the language.
#include <algorithm>

#include "checker/checker.h"
#include "checker/constructions.h"
#include "checker/subsets.h"
#include "checker/verdicts.h"

namespace nerode::checker {
namespace {

template <class Construct>
Verdict check_unary(Operand input, Operand result, Construct construct) {
  const SharedAlphabet alphabet{input, result};
  const Graph expected = construct(alphabet.graph_of(input));
  return language_verdict(compare_languages(expected, alphabet.graph_of(result)), alphabet);
}

template <class Construct>
Verdict check_binary(Operand left, Operand right, Operand result, Construct construct) {
  const SharedAlphabet alphabet{left, right, result};
  const Graph expected = construct(alphabet.graph_of(left), alphabet.graph_of(right));
  return language_verdict(compare_languages(expected, alphabet.graph_of(result)), alphabet);
}

}  // namespace

Verdict check_language(Operand input, Operand result) {
  return check_unary(input, result, [](Graph graph) { return graph; });
}

Verdict check_remove_epsilon(Operand input, Operand result) {
  if (const auto move = first_epsilon_move(SharedAlphabet{result}.graph_of(result))) {
    return state_fault(result, move->state, "has an ε-move");
  }
  return check_language(input, result);
}

Verdict check_complement(Operand input, Operand result) {
  const SharedAlphabet alphabet{input, result};
  const Graph expected =
      subtracted(all_words(alphabet.symbols_of(input)), trimmed(alphabet.graph_of(input)));
  return language_verdict(compare_languages(expected, alphabet.graph_of(result)), alphabet);
}

Verdict check_star(Operand input, Operand result) { return check_unary(input, result, starred); }

Verdict check_reverse(Operand input, Operand result) {
  const SharedAlphabet alphabet{input, result};
  const Graph original = alphabet.graph_of(input);
  const Graph claimed = alphabet.graph_of(result);
  if (is_deterministic(claimed) || !is_deterministic(original)) {
    return language_verdict(compare_languages(reversed(original), claimed), alphabet);
  }
  // A DFA read backwards may have exponentially many subsets, so turn the result round instead.
  Comparison comparison = compare_languages(original, reversed(claimed));
  std::reverse(comparison.word.begin(), comparison.word.end());
  return language_verdict(comparison, alphabet);
}

Verdict check_union(Operand left, Operand right, Operand result) {
  return check_binary(left, right, result, side_by_side);
}

Verdict check_intersect(Operand left, Operand right, Operand result) {
  return check_binary(left, right, result, intersected);
}

Verdict check_difference(Operand left, Operand right, Operand result) {
  return check_binary(left, right, result, subtracted);
}

Verdict check_concat(Operand left, Operand right, Operand result) {
  return check_binary(left, right, result, concatenated);
}

std::optional<Spelling> equivalence_counterexample(Operand left, Operand right) {
  return check_language(left, right).word;
}

std::optional<Spelling> subset_counterexample(Operand left, Operand right) {
  // Adding a subset to a language changes nothing.
  return check_union(left, right, right).word;
}

bool accepts(Operand automaton, const Spelling& word) {
  const SharedAlphabet alphabet{automaton};
  const Graph graph = alphabet.graph_of(automaton);
  LazyDfa dfa(graph);
  State state = dfa.start();
  for (const std::string& name : word) {
    const auto symbol = alphabet_of(automaton).find(name);
    if (!symbol) return false;
    state = dfa.next(state, *symbol);
  }
  return dfa.is_final(state);
}

}  // namespace nerode::checker
