// How a row calls nerode, through its public headers. Each call starts from an Automaton, as a
// reader leaves it, so the conversion to a table is inside a benchmark's clock.
#pragma once

#include "catalogue/operands.h"
#include "catalogue/trial.h"
#include "nerode/nerode.h"

namespace nerode::catalogue {

/// It has one report() for each type that the engine returns.
struct EngineOperands {
  explicit EngineOperands(const Operands& operands)
      : all(operands),
        left(operands.automata.front()),
        right(operands.automata.back()),
        context(operands.context) {}

  static void report(const Automaton& automaton, Result& result) { result.automaton = automaton; }
  void report(const Dfa& dfa, Result& result) const {
    result.automaton = to_automaton(dfa, context);
    result.table = dfa;
  }
  void report(const NerodeClasses& classes, Result& result) const { report(classes.dfa(), result); }
  static void report(bool answer, Result& result) { result.answer = answer; }
  static void report(const std::string& text, Result& result) { result.text = text; }
  static void report(const std::optional<Word>& witness, Result& result) {
    result.answer = !witness;
    result.witness = witness;
  }
  static void report(const Decision& decision, Result& result) {
    report(decision.witness, result);
    if (decision.witness) result.alphabet = decision.alphabet;
  }
  static void report(const StateSet& states, Result& result) {
    for_each_state(states, [&](State state) { result.numbers.push_back(state); });
  }
  static void report(const Preorder& preorder, Result& result) {
    for (State lower = 0; lower < preorder.num_states(); ++lower) {
      for_each_state(preorder.above(lower), [&](State upper) {
        result.numbers.insert(result.numbers.end(), {lower, upper});
      });
    }
  }
  static void report(const std::optional<LabelledPath>& path, Result& result) {
    if (!path) return;
    result.numbers = {path->start};
    for (const Move move : path->moves) result.numbers.push_back(move.target);
  }
  static void report(const std::optional<Pumping>& split, Result& result) {
    if (!split) return;
    for (const Word* part : {&split->prefix, &split->loop, &split->suffix}) {
      result.numbers.push_back(static_cast<std::uint32_t>(part->size()));
    }
  }

  const Operands& all;
  const Automaton& left;
  const Automaton& right;
  const Context& context;
  Homomorphism homomorphism = benchmark_homomorphism<Homomorphism>();
};

template <class Call>
Loader engine(Call call) {
  return loader<EngineOperands>(call);
}

template <class Output>
Loader unary(Output (*call)(const Automaton&, const Context&)) {
  return engine([call](const EngineOperands& in) { return call(in.left, in.context); });
}

template <class Output>
Loader binary(Output (*call)(const Automaton&, const Automaton&, const Context&)) {
  return engine([call](const EngineOperands& in) { return call(in.left, in.right, in.context); });
}

}  // namespace nerode::catalogue
