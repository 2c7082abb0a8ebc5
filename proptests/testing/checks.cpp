#include "nerode/testing/checks.h"

#include <fmt/core.h>

#include <array>

#include "checker/checker.h"
#include "nerode/core/errors.h"
#include "testing/search.h"

namespace nerode::testing {
namespace {

// In the order of the enumeration.
constexpr auto kOperationInfos = std::to_array<OperationInfo>({
    {Operation::determinize, "determinize", 1, false},
    {Operation::minimize, "minimize", 1, false},
    {Operation::trim, "trim", 1, false},
    {Operation::remove_epsilon, "remove-epsilon", 1, false},
    {Operation::complement, "complement", 1, false},
    {Operation::star, "star", 1, false},
    {Operation::reverse, "reverse", 1, false},
    {Operation::unite, "union", 2, false},
    {Operation::intersect, "intersect", 2, false},
    {Operation::difference, "difference", 2, false},
    {Operation::concat, "concat", 2, false},
    {Operation::empty, "empty", 1, true},
    {Operation::subset, "subset", 2, true},
    {Operation::equivalent, "equivalent", 2, true},
});

const OperationInfo& info_of(Operation operation) {
  return kOperationInfos.at(static_cast<std::size_t>(operation));
}

// `refutation` is a word that makes the right answer no, and `why` says how it does.
checker::Verdict check_answer(const Outcome& outcome,
                              const std::optional<checker::Spelling>& refutation,
                              std::string_view why) {
  if (std::get<bool>(outcome) != refutation.has_value()) return {};
  if (!refutation) return {"the answer was no, but it is yes"};
  std::string word;
  for (const std::string& symbol : *refutation) word += (word.empty() ? "" : " ") + symbol;
  return {fmt::format("the answer was yes, but {} {}", why,
                      word.empty() ? "the empty word" : "the word '" + word + "'")};
}

checker::Verdict check_outcome(Operation operation, const Automaton& first, const Automaton& second,
                               const Outcome& outcome) {
  const auto result = [&]() -> const Automaton& { return std::get<Automaton>(outcome); };
  switch (operation) {
    case Operation::determinize:
      return checker::check_determinize(first, result());
    case Operation::minimize:
      return checker::check_minimize(first, result());
    case Operation::trim:
      return checker::check_trim(first, result());
    case Operation::remove_epsilon:
      return checker::check_remove_epsilon(first, result());
    case Operation::complement:
      return checker::check_complement(first, result());
    case Operation::star:
      return checker::check_star(first, result());
    case Operation::reverse:
      return checker::check_reverse(first, result());
    case Operation::unite:
      return checker::check_union(first, second, result());
    case Operation::intersect:
      return checker::check_intersect(first, second, result());
    case Operation::difference:
      return checker::check_difference(first, second, result());
    case Operation::concat:
      return checker::check_concat(first, second, result());
    case Operation::empty:
      return check_answer(outcome, checker::subset_counterexample(first, Automaton()),
                          "the automaton accepts");
    case Operation::subset:
      return check_answer(outcome, checker::subset_counterexample(first, second),
                          "only the first accepts");
    case Operation::equivalent:
      break;
  }
  return check_answer(outcome, checker::equivalence_counterexample(first, second),
                      "only one of them accepts");
}

}  // namespace

std::span<const OperationInfo> operations() { return kOperationInfos; }

std::optional<std::string> find_fault(Operation operation, std::span<const Automaton> operands,
                                      const Outcome& outcome) {
  const OperationInfo& info = info_of(operation);
  if (operands.size() != info.operands ||
      std::holds_alternative<bool>(outcome) != info.is_question) {
    throw InputError(fmt::format("{} takes {} and gives {}", info.name,
                                 info.operands == 1 ? "one automaton" : "two automata",
                                 info.is_question ? "yes or no" : "an automaton"));
  }
  checker::Verdict verdict = check_outcome(operation, operands.front(), operands.back(), outcome);
  if (verdict.passed()) return std::nullopt;
  return std::move(verdict.reason);
}

std::string describe(const Counterexample& counterexample) {
  return counterexample.reason + "\n" + describe(Case{.automata = counterexample.operands});
}

std::optional<Counterexample> test_operation(Operation operation,
                                             const Implementation& implementation,
                                             const TestOptions& options) {
  const Trial trial = [&](const Case& input) -> std::optional<std::string> {
    Outcome outcome;
    try {
      outcome = implementation(input.automata);
    } catch (const std::exception& error) {
      return fmt::format("the implementation threw: {}", error.what());
    }
    return find_fault(operation, input.automata, outcome);
  };
  return find_counterexample(info_of(operation).operands, trial, options);
}

}  // namespace nerode::testing
