#include <fmt/core.h>

#include "testing/search.h"
#include "verify/commands.h"
#include "verify/lookup.h"
#include "verify/process.h"
#include "verify/program.h"
#include "verify/report.h"

namespace nerode::verify {
namespace {

constexpr double kDefaultProgramTimeout = 10;
// The product of two wide automata would make a naive program time out through no fault.
constexpr std::size_t kMostStatesInPairs = 10;

// Within what the format can say, so that no writer has to add a state or an ε-move.
testing::Shape operand_shape(const Options& options, Format format, std::size_t operands) {
  testing::Shape shape = with_kinds(testing::TestOptions().shape, options.input_kinds);
  if (operands > 1) shape.max_states = kMostStatesInPairs;
  shape.max_states = options.states.value_or(shape.max_states);
  shape.max_symbols = options.letters.value_or(shape.max_symbols);
  if (format != Format::mata && format != Format::vtf) shape.one_initial = true;
  if (format == Format::ba) shape.kind = std::max(shape.kind, testing::Kind::nfa);
  return shape;
}

}  // namespace

int external_command(const Options& options) {
  const auto& operation = row_named(testing::operations(), "operation", options.operation);
  const Program program{options.command.value_or(""), options.format.value_or(Format::mata)};
  const double timeout = options.timeout.value_or(kDefaultProgramTimeout);
  const testing::TestOptions test{
      operand_shape(options, program.format, operation.operands), options.seed,
      options.cases.value_or(testing::TestOptions().cases), options.shrink_time};
  cancel_on_signals();
  const ProgramTrial trial(operation, program, timeout);
  ProgressLine progress;
  std::uint64_t calls = 0;
  const auto found = testing::find_counterexample(
      operation.operands,
      [&](const testing::Case& input) {
        progress.show(fmt::format("{} calls", calls++));
        return trial(input);
      },
      test);

  const std::uint64_t cases = found ? found->case_number + 1 : test.cases;
  Report report{.summary = fmt::format("{}, after {} of {} cases, seed {}", operation.name, cases,
                                       test.cases, test.seed),
                .totals = {{"cases", cases}, {"seed", test.seed}}};
  if (found) {
    report.failures.push_back({.subject = std::string(operation.name),
                               .program = program,
                               .timeout = timeout,
                               .seed = test.seed,
                               .case_number = found->case_number,
                               .failure = {{.automata = found->operands}, found->reason}});
    save(report.failures.back(), options.out);
  }
  return conclude(report, options.json);
}

}  // namespace nerode::verify
