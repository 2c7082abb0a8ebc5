// The checker must pass exactly what the reference passes. Each right result is tried as it is,
// and with one small change, which may or may not make it wrong.
#include "checker/checker.h"

#include "properties/operations/support.h"
#include "reference/combine.h"
#include "reference/epsilon.h"
#include "reference/kinds.h"
#include "reference/language.h"
#include "reference/minimize.h"
#include "reference/paths.h"
#include "reference/reachability.h"
#include "reference/subsets.h"

namespace nerode::testing {
namespace {

ref::Automaton tampered(ref::Automaton result, Dice& dice) {
  if (result.states.empty()) return result;
  const std::vector<ref::State> states(result.states.begin(), result.states.end());
  const ref::State& state = states[dice.below(states.size())];
  const auto change = dice.below(5);
  if (change == 0 && result.final.erase(state) == 0) result.final.insert(state);
  if (change == 0 || result.transitions.empty()) return result;
  const ref::Transition move =
      *std::next(result.transitions.begin(), dice.below(result.transitions.size()));
  if (change != 1) result.transitions.erase(move);
  if (change <= 2) result.add(move.source, move.label, state);
  if (change == 3) {
    // The move leads to a duplicate of its target.
    const ref::State twin = ref::fresh_name("twin", result.states);
    result.add(move.source, move.label, twin);
    if (result.final.contains(move.target)) result.final.insert(twin);
    for (const ref::Transition& onward : ref::transitions_from(result, move.target)) {
      result.add(twin, onward.label, onward.target);
    }
  }
  return result;
}

// `has_form` says what the operation promises besides the language of `right`.
template <class Check, class HasForm>
void expect_verdicts(const ref::Automaton& right, std::uint32_t seed, Check check,
                     HasForm has_form) {
  Dice dice(seed);
  const checker::Verdict on_right = check(shuffled(to_engine(right), seed));
  if (!on_right) fail("a right result is refused: " + on_right.reason);
  const ref::Automaton changed = tampered(right, dice);
  const checker::Verdict verdict = check(to_engine(changed));
  NERODE_EXPECT(verdict.passed() == (has_form(changed) && ref::equivalent(changed, right)));
  if (verdict.word) {
    NERODE_EXPECT(ref::accepts(changed, *verdict.word) != ref::accepts(right, *verdict.word));
  } else if (!verdict) {
    NERODE_EXPECT(changed.states.contains(verdict.state.value()));
  }
}

bool has_any_form(const ref::Automaton& /*result*/) { return true; }

}  // namespace

NERODE_PROPERTY(checker, judges_determinize,
                {.automata = {kFa.up_to(5)}, .numbers = {kAnyNumber}}) {
  expect_verdicts(
      ref::determinize(reference_automaton(input)), input.numbers[0],
      [&](const Automaton& result) {
        return checker::check_determinize(input.automata[0], result);
      },
      ref::is_dfa);
}

NERODE_PROPERTY(checker, judges_minimize, {.automata = {kEfa}, .numbers = {kAnyNumber, 1}}) {
  const ref::Automaton complete = ref::table_filling(reference_automaton(input));
  expect_verdicts(
      input.numbers[1] == 0 ? ref::trim(complete) : complete, input.numbers[0],
      [&](const Automaton& result) { return checker::check_minimize(input.automata[0], result); },
      [&](const ref::Automaton& result) {
        return ref::is_dfa(result) && ref::reachable_states(result) == result.states &&
               ref::dead_states(result).size() <= 1 &&
               ref::live_states(result).size() == ref::live_states(complete).size();
      });
}

NERODE_PROPERTY(checker, finds_equivalent_states, {.automata = {kDfa.wide().up_to(65)}}) {
  const ref::Automaton dfa = ref::trim(reference_automaton(input));
  const bool is_minimal = ref::trim(ref::block_division(dfa)).states.size() == dfa.states.size();
  NERODE_EXPECT(checker::check_minimize(input.automata[0], to_engine(dfa)).passed() == is_minimal);
}

NERODE_PROPERTY(checker, judges_trim,
                {.automata = {kEfa.with_one_initial()}, .numbers = {kAnyNumber}}) {
  const ref::Automaton right = ref::trim(reference_automaton(input));
  expect_verdicts(
      right, input.numbers[0],
      [&](const Automaton& result) { return checker::check_trim(input.automata[0], result); },
      [&](const ref::Automaton& result) {
        return result.states.size() <= right.states.size() && ref::trim(result) == result;
      });
}

NERODE_PROPERTY(checker, judges_unary_operations,
                {.automata = {kFa.up_to(4)}, .numbers = {kAnyNumber, 3}}) {
  using Naive = ref::Automaton (*)(const ref::Automaton&);
  const std::pair<Naive, decltype(&checker::check_star)> operations[] = {
      {ref::complement, checker::check_complement},
      {ref::star, checker::check_star},
      {ref::reverse, checker::check_reverse},
      {[](const ref::Automaton& fa) { return ref::remove_epsilon(fa); },
       checker::check_remove_epsilon}};
  const auto& operation = operations[input.numbers[1]];
  expect_verdicts(
      operation.first(reference_automaton(input)), input.numbers[0],
      [&](const Automaton& result) { return operation.second(input.automata[0], result); },
      has_any_form);
}

NERODE_PROPERTY(checker, judges_binary_operations,
                {.automata = {kFa.up_to(3), kEfa.up_to(3)}, .numbers = {kAnyNumber, 3}}) {
  const std::pair<decltype(&ref::unite), decltype(&checker::check_union)> operations[] = {
      {ref::unite, checker::check_union},
      {ref::intersect, checker::check_intersect},
      {ref::difference, checker::check_difference},
      {ref::concatenate, checker::check_concat}};
  const auto& operation = operations[input.numbers[1]];
  expect_verdicts(
      operation.first(reference_automaton(input, 0), reference_automaton(input, 1)),
      input.numbers[0],
      [&](const Automaton& result) {
        return operation.second(input.automata[0], input.automata[1], result);
      },
      has_any_form);
}

NERODE_PROPERTY(checker, answers_questions, {.automata = {kFa, kFa}, .words = 1}) {
  const Automaton& automaton = input.automata[0];
  const ref::Automaton left = reference_automaton(input, 0);
  const ref::Automaton right = reference_automaton(input, 1);
  const auto extra = checker::subset_counterexample(automaton, input.automata[1]);
  NERODE_EXPECT(extra ? ref::accepts(left, *extra) && !ref::accepts(right, *extra)
                      : ref::is_subset(left, right));
  const auto different = checker::equivalence_counterexample(automaton, input.automata[1]);
  NERODE_EXPECT(different ? ref::accepts(left, *different) != ref::accepts(right, *different)
                          : ref::equivalent(left, right));
  NERODE_EXPECT(checker::accepts(automaton, reference_word(input)) ==
                ref::accepts(left, reference_word(input)));
  NERODE_EXPECT(to_reference(checker::reachable_states(automaton), automaton) ==
                ref::reachable_states(left));
  NERODE_EXPECT(to_reference(checker::live_states(automaton), automaton) == ref::live_states(left));
}

}  // namespace nerode::testing
