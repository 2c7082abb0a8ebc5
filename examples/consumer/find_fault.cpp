// Lets nerode::testing refute a `determinize` that returns its input.
#include <nerode/testing/checks.h>

#include <iostream>

int main() {
  const auto counterexample = nerode::testing::test_operation(
      nerode::testing::Operation::determinize,
      [](std::span<const nerode::Automaton> operands) { return operands[0]; });
  std::cout << (counterexample ? "refuted\n" + describe(*counterexample) : "passed") << '\n';
}
