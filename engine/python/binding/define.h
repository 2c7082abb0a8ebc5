// Defines an operation for Python: its own arguments, then the limits as keywords.
#pragma once

#include <functional>

#include "binding/call.h"
#include "binding/casters.h"

namespace nerode::python {

using namespace py::literals;

struct DecisionTag {
  static constexpr auto kName = py::detail::const_name("Decision");
};
using DecisionRecord = Record<DecisionTag, std::optional<NamedWord>>;

/// What Python gets for a result of the engine.
template <class Result>
// NOLINTNEXTLINE(performance-unnecessary-value-param): automata are moved from it.
auto present(Result result) {
  if constexpr (std::is_base_of_v<Automaton, Result> || std::is_same_v<Result, Dfa>) {
    return AnyAutomaton(std::move(result));
  } else if constexpr (std::is_same_v<Result, StateSet>) {
    return listed(result);
  } else if constexpr (std::is_same_v<Result, Decision>) {
    return DecisionRecord(named(result.witness, result.alphabet));
  } else {
    return result;
  }
}

/// Calls define(py::arg...) with the keywords that make a Limits.
template <class Define>
void with_limit_keywords(const Define& define) {
  define("threads"_a = 0U, "max_states"_a = py::none(), "max_memory"_a = py::none(),
         "timeout"_a = py::none());
}

// Through std::function, operations of one signature share their compiled code.
template <class Result, class... Arguments, class... Names>
void define_erased(py::module_& module, const char* name, const char* doc,
                   const std::function<Result(Call&, Arguments...)>& operation,
                   const Names&... names) {
  const auto entry =
      [operation](Arguments... arguments, unsigned threads, std::optional<std::size_t> max_states,
                  std::optional<std::size_t> max_memory, std::optional<double> timeout) {
        Call call({threads, max_states, max_memory, timeout});
        return call.run([&] { return present(operation(call, arguments...)); });
      };
  with_limit_keywords([&](const auto&... limits) {
    module.def(name, entry, doc, names..., py::kw_only(), limits...);
  });
}

/// `operation` takes a Call and one argument for each of `names`. It runs without the GIL.
template <class Operation, class... Names>
void define(py::module_& module, const char* name, const char* doc, Operation operation,
            const Names&... names) {
  define_erased(module, name, doc, std::function(operation), names...);
}

/// An operation on one automaton, perhaps with a quicker form for a table.
template <class Result>
void define_unary(py::module_& module, const char* name, const char* doc,
                  Result (*operation)(const Automaton&, const Context&),
                  std::type_identity_t<Result> (*on_dfa)(const Dfa&, const Context&) = nullptr) {
  const auto choose = [=](Call& call, Operand automaton) {
    return present(on_dfa != nullptr && automaton.dfa() != nullptr
                       ? on_dfa(*automaton.dfa(), call)
                       : operation(call(automaton), call));
  };
  define(module, name, doc, choose, "automaton"_a);
}

template <class Result>
void define_binary(py::module_& module, const char* name, const char* doc,
                   Result (*operation)(const Automaton&, const Automaton&, const Context&)) {
  const auto apply = [=](Call& call, Operand left, Operand right) {
    return present(operation(call(left), call(right), call));
  };
  define(module, name, doc, apply, "left"_a, "right"_a);
}

/// False for a word with a symbol outside the alphabet.
[[nodiscard]] bool accepts_word(Call& call, Operand automaton, const GivenWord& word);

void define_automaton(py::module_& module);
void define_constructions(py::module_& module);
void define_formats(py::module_& module);
void define_languages(py::module_& module);
void define_questions(py::module_& module);
void define_structure(py::module_& module);
void define_testing(py::module_& module);
void define_words(py::module_& module);

}  // namespace nerode::python
