// Every built-in workload has a routine, and a check that can fail.
#include "workloads/checks.h"

#include <gtest/gtest.h>

#include <set>

#include "harness/ledger.h"

namespace nerode::bench {
namespace {

// Spoils whatever the real routine reports.
class SpoiledTrial final : public Trial {
 public:
  explicit SpoiledTrial(std::unique_ptr<Trial> real) : real_(std::move(real)) {}

  void prepare(std::size_t calls) override { real_->prepare(calls); }
  void run() override { real_->run(); }
  void report(Result& result) override {
    real_->report(result);
    if (result.witness) {
      result.witness->pop_back();
    } else if (result.answer) {
      result.answer = !*result.answer;
    }
    if (!result.numbers.empty()) ++result.numbers.back();
    if (!result.text.empty()) result.text += "+%";
    if (result.automaton) {
      Automaton::Parts parts = result.automaton->parts();
      parts.final.reset();
      result.automaton = Automaton(std::move(parts));
    }
  }

 private:
  std::unique_ptr<Trial> real_;
};

TEST(Checks, EachOperationsCheckPassesNerodeAndRejectsASpoiledResult) {
  Workloads workloads;
  add_built_in(Suite::full, workloads);
  const Implementations all{nerode_peer(), machine_peer()};
  const Settings settings{.time_limit = 60, .min_time = 0};
  std::set<std::string> seen;
  for (Row row : make_rows(workloads.list, all, {1})) {
    if (!seen.insert(row.workload->operation).second) continue;
    const Sample right = measure(row, settings, {});
    EXPECT_TRUE(right.outcome == Outcome::timed && right.verified)
        << row.name << ": " << right.reason;

    Routine spoiled = *row.routine;
    spoiled.load = [load = spoiled.load](const Operands& operands) {
      return std::make_unique<SpoiledTrial>(load(operands));
    };
    row.routine = &spoiled;
    EXPECT_EQ(measure(row, settings, {}).outcome, Outcome::wrong) << row.name;
  }
  for (const Workload& workload : workloads.list) {
    EXPECT_TRUE(seen.contains(workload.operation)) << workload.operation << " has no routine";
  }
  EXPECT_EQ(seen.size(), all.nerode.routines.size() + all.machine.routines.size());
}

}  // namespace
}  // namespace nerode::bench
