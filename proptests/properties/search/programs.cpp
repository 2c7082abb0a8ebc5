// Lazy languages, programs and operations on many operands, beside the reference's naive
// evaluation. Every witness is checked.
#include "nerode/detail/program.h"
#include "nerode/ops/boolean.h"
#include "nerode/ops/convert.h"
#include "nerode/ops/determinize.h"
#include "nerode/ops/language.h"
#include "nerode/ops/minimize.h"
#include "nerode/ops/rational.h"
#include "properties/framework/small_cases.h"
#include "properties/operations/support.h"
#include "reference/combine.h"
#include "reference/language.h"
#include "reference/paths.h"
#include "reference/program.h"
#include "reference/reachability.h"

namespace nerode::testing {
namespace {

constexpr Shape kProgramFile = kFa.up_to(3);

std::vector<ref::Automaton> reference_files(const Case& input) {
  std::vector<ref::Automaton> files;
  files.reserve(input.automata.size());
  for (const Automaton& automaton : input.automata) files.push_back(to_reference(automaton));
  return files;
}

void expect_decision(const Decision& decision, const ref::Automaton& refuting,
                     const std::string& question) {
  if (decision.holds() != ref::is_empty(refuting)) fail("the wrong answer to\n" + question);
  if (decision.holds()) return;
  const ref::Word word = to_reference(*decision.witness, decision.alphabet);
  if (!ref::accepts(refuting, word)) fail(ref::show(word) + " is no witness for\n" + question);
}

// The reference determinises and minimises each step, which it can only afford for few subsets.
Automaton minimal_if_small(const Automaton& step) {
  constexpr std::size_t kMostSubsets = 64;
  assume_at_most(kMostSubsets, [&](const Context& context) { return determinize(step, context); });
  return to_automaton(minimize(determinize(step)));
}

Automaton small_step(std::string_view operation, const std::vector<Automaton>& operands) {
  if (operation == "compl") return minimal_if_small(to_automaton(complement(operands[0])));
  Automaton result = operands[0];
  for (const Automaton& next : std::span(operands).subspan(1)) {
    result = minimal_if_small(operation.starts_with("inter")   ? intersect(result, next)
                              : operation.starts_with("union") ? unite(result, next)
                                                               : concatenate(result, next));
  }
  return result;
}

// A program that is being drawn. Value i is named x<i>, and the files come first.
class ProgramDraw {
 public:
  ProgramDraw(const Case& input, std::uint32_t seed) : dice_(seed) {
    Alphabet alphabet;
    for (const Automaton& automaton : input.automata)
      alphabet = unite(alphabet, automaton.alphabet());
    for (const Automaton& automaton : input.automata) {
      files_.push_back(with_alphabet(automaton, alphabet));
      static_cast<void>(minimal_if_small(files_.back()));
      values_.push_back(files_.back());
      text += "load_automaton " + name(languages.size()) + '\n';
      languages.emplace_back(automaton);
    }
  }

  static std::string name(std::size_t value) { return 'x' + std::to_string(value); }
  /// Often the newest, so that steps build on each other.
  std::size_t some_value() {
    return dice_.percent(35) ? languages.size() - 1 : dice_.below(languages.size());
  }

  /// A Language cannot concatenate, so after that operation only `text` is right.
  void add_steps(std::initializer_list<std::string_view> operations) {
    for (std::size_t steps = dice_.between(1, 5); steps != 0; --steps) {
      const std::string_view operation = dice_.one_of(operations);
      std::size_t count =
          operation == "compl" ? 1 : dice_.between(1, operation == "concat" ? 2 : 3);
      if (operation.ends_with("all")) count = 0;
      text += name(languages.size()) + " = (" + std::string(operation);
      std::vector<Language> operands;
      std::vector<Automaton> built;
      while (operands.size() < count) {
        const std::size_t value = some_value();
        text += ' ' + name(value);
        operands.push_back(languages[value]);
        built.push_back(values_[value]);
      }
      values_.push_back(small_step(operation, count == 0 ? files_ : built));
      text += ")\n";
      languages.push_back(combined(operation == "inter", operation == "compl", operands));
    }
  }

  std::string text;
  std::vector<Language> languages;

 private:
  static Language combined(bool is_all, bool is_negation, const std::vector<Language>& operands) {
    if (is_negation) return ~operands[0];
    if (operands.size() == 2) return is_all ? operands[0] & operands[1] : operands[0] | operands[1];
    return is_all ? Language::all_of(operands) : Language::any_of(operands);
  }

  Dice dice_;
  /// Built only to see how large the steps are.
  std::vector<Automaton> files_;
  std::vector<Automaton> values_;
};

// No question depends on these, but they give it the symbols of all files.
Language with_all_symbols(const Language& language, const ProgramDraw& draw, std::size_t files) {
  const Language any_file = Language::any_of(std::span(draw.languages).first(files));
  return language | (any_file & Language::any_of({}));
}

void expect_program(const Case& input, const std::string& text) {
  constexpr std::size_t kMostStates = 2000;
  const detail::Program program =
      detail::parse_program(text, "-", std::vector<std::string>(input.automata.size(), "file"));
  assume_at_most(kMostStates, [&](const Context& context) {
    return detail::run_program(program, input.automata, detail::Evaluation::eager, context);
  });
  const auto expected = ref::refutations(text, reference_files(input));
  for (const auto evaluation : {detail::Evaluation::lazy, detail::Evaluation::eager}) {
    const auto decisions =
        detail::run_program(program, input.automata, evaluation, input.context).decisions;
    NERODE_EXPECT(decisions.size() == expected.size());
    for (std::size_t index = 0; index < expected.size(); ++index) {
      expect_decision(decisions[index], expected[index], text);
    }
  }
}

}  // namespace

NERODE_PROPERTY(program, agrees_with_reference,
                {.automata = {kProgramFile, kProgramFile, kProgramFile}, .numbers = {kAnyNumber}}) {
  ProgramDraw draw(input, input.numbers[0]);
  draw.add_steps({"inter", "inter", "union", "compl", "compl", "concat", "interall", "unionall"});
  draw.text += "is_empty " + ProgramDraw::name(draw.languages.size() - 1) + '\n';
  draw.text += "incl " + ProgramDraw::name(draw.some_value());
  draw.text += ' ' + ProgramDraw::name(draw.some_value()) + '\n';
  expect_program(input, draw.text);
}

NERODE_PROPERTY(language, agrees_with_reference,
                {.automata = {kNfa.up_to(4), kEfa.up_to(4), kNfa.up_to(4), kDfa.up_to(4)},
                 .numbers = {kAnyNumber}}) {
  ProgramDraw draw(input, input.numbers[0]);
  draw.add_steps({"inter", "union", "compl"});
  const std::size_t other = draw.some_value();
  const std::string x = ProgramDraw::name(draw.languages.size() - 1);
  const std::string y = ProgramDraw::name(other);
  draw.text += "is_empty " + x + "\nincl " + x + ' ' + y + "\nincl " + y + ' ' + x + '\n';
  const auto refuting = ref::refutations(draw.text, reference_files(input));
  const Language left = with_all_symbols(draw.languages.back(), draw, input.automata.size());
  const Language& right = draw.languages[other];
  expect_decision(is_empty(left, input.context), refuting[0], draw.text);
  expect_decision(subset(left, right, input.context), refuting[1], draw.text);
  expect_decision(is_empty(right - left, input.context), refuting[2], draw.text);
  expect_decision(equivalent(left, right, input.context), ref::unite(refuting[1], refuting[2]),
                  draw.text);
}

// Related operands make searches that run to their end, where pruning decides the answer.
NERODE_PROPERTY(language, decides_inclusion_of_an_intersection,
                {.automata = {kNfa.up_to(8), kNfa.up_to(8), kNfa.up_to(3)}}) {
  const std::vector<ref::Automaton> files = reference_files(input);
  const Language first(input.automata[0]);
  const Language second(input.automata[1]);
  const Language third(input.automata[2]);
  const auto expect = [&](const Decision& decision, const ref::Automaton& left,
                          const ref::Automaton& right) {
    NERODE_EXPECT(decision.holds() == ref::is_subset(left, right));
    if (decision.holds()) return;
    const ref::Word word = to_reference(*decision.witness, decision.alphabet);
    NERODE_EXPECT(ref::accepts(left, word) && !ref::accepts(right, word));
  };
  expect(subset(first, second, input.context), files[0], files[1]);
  expect(subset(second, first | third, input.context), files[1], ref::unite(files[0], files[2]));
  expect(subset(first & third, second, input.context), ref::intersect(files[0], files[2]),
         files[1]);
}

// A copy is recognised without a search, and an automaton that differs only in targets is none.
NERODE_PROPERTY(language, tells_a_copy_from_a_near_copy, {.automata = {kNfa.up_to(5)}}) {
  const Automaton& original = input.automata[0];
  std::vector<Transition> moves;
  for (State state = 0; state < original.num_states(); ++state) {
    for (const auto [label, target] : original.moves(state)) {
      moves.push_back({state, label, static_cast<State>((target + 1) % original.num_states())});
    }
  }
  Automaton::Parts parts = original.parts();
  parts.moves = MoveTable(original.num_states(), moves);
  const Automaton shifted(std::move(parts));
  NERODE_EXPECT(subset(Language(original), Language(original), input.context).holds());
  NERODE_EXPECT(subset(Language(original), Language(shifted), input.context).holds() ==
                ref::is_subset(to_reference(original), to_reference(shifted)));
}

// The engine's own constructions are the oracle here, as the reference is too slow for these.
NERODE_PROPERTY(language, agrees_on_wide_automata, {.automata = {kNfa.wide(), kDfa.wide()}}) {
  const Automaton& left = input.automata[0];
  const Automaton& right = input.automata[1];
  const auto expect = [&](const Decision& decision, const Automaton& refuting) {
    NERODE_EXPECT(decision.holds() == subset(refuting, Automaton()).holds());
    NERODE_EXPECT(decision.holds() ||
                  engine_accepts(refuting, to_reference(*decision.witness, decision.alphabet), {}));
  };
  expect(is_empty(Language(left) & Language(right), input.context), intersect(left, right));
  expect(subset(Language(left), Language(right), input.context), difference(left, right));
}

NERODE_PROPERTY(many_operands, agree_with_folding,
                {.automata = {kProgramFile, kProgramFile, kProgramFile}}) {
  const std::vector<ref::Automaton> files = reference_files(input);
  const auto folded = [&](auto binary) { return binary(binary(files[0], files[1]), files[2]); };
  expect_equivalent(to_reference(unite_all(input.automata, input.context)), folded(ref::unite));
  expect_equivalent(to_reference(concatenate_all(input.automata, input.context)),
                    folded(ref::concatenate));
  expect_equivalent(
      to_reference(intersect_all(input.automata, input.context)),
      ref::trim(ref::intersect(ref::trim(ref::intersect(files[0], files[1])), files[2])));
}

}  // namespace nerode::testing
