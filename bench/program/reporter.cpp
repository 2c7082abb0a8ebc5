#include "program/reporter.h"

#include <algorithm>

namespace nerode::bench {
namespace {

constexpr std::string_view kNameSuffix = "/iterations:1/manual_time";
// The message of a repetition that did not run, and two counters. None is reported.
constexpr const char* kNotRun = "not run";
constexpr const char* kCalls = "calls";
constexpr const char* kCpuSeconds = "cpu_seconds";

void record_sample(const Sample& sample, bool checked, benchmark::State& state) {
  const auto rate = [&](std::size_t count) { return static_cast<double>(count) / sample.seconds; };
  state.counters[kCalls] = static_cast<double>(sample.calls);
  state.counters[kCpuSeconds] = sample.cpu_seconds;
  state.counters["states"] = static_cast<double>(sample.states);
  state.counters["states_per_second"] = rate(sample.states);
  state.counters["peak_bytes"] = static_cast<double>(sample.peak_bytes);
  if (sample.moves_seconds != 0) state.counters["moves_seconds"] = sample.moves_seconds;
  if (sample.bytes != 0) state.counters["bytes_per_second"] = rate(sample.bytes);
  if (sample.items != 0) state.counters["items_per_second"] = rate(sample.items);
  if (checked && !sample.verified) state.SetLabel("unverified: too hard for the checker");
}

// The message of a run without a time. Google Benchmark 1.8 renamed both fields.
template <typename Run>
std::optional<std::string_view> failure_of(const Run& run) {
  if constexpr (requires { run.skip_message; }) {
    if (run.skipped) return run.skip_message;
  } else {
    if (run.error_occurred) return run.error_message;
  }
  return std::nullopt;
}

void restore(benchmark::BenchmarkReporter::Run& run) {
  run.run_name.iterations.clear();
  run.run_name.time_type.clear();
  if (failure_of(run)) {
    run.real_accumulated_time = run.cpu_accumulated_time = 0;
    return;
  }
  if (run.run_type == run.RT_Iteration) {
    run.iterations = static_cast<benchmark::IterationCount>(run.counters[kCalls]);
    run.real_accumulated_time *= run.counters[kCalls];
  }
  const bool is_time = run.aggregate_unit == benchmark::kTime;
  run.cpu_accumulated_time =
      run.counters[kCpuSeconds] * (is_time ? static_cast<double>(run.iterations) : 1);
  run.counters.erase(kCalls);
  run.counters.erase(kCpuSeconds);
}

}  // namespace

Registration register_row(const Row& row, Ledger& ledger) {
  const auto repetition = [&row, &ledger](benchmark::State& state) {
    const std::optional<Sample> sample = ledger.next_sample(row);
    // The library's statistics want the same iterations in every repetition, failed ones included.
    while (state.KeepRunning()) state.SetIterationTime(sample ? sample->seconds : 0);
    if (sample && sample->outcome == Outcome::timed) {
      record_sample(*sample, ledger.settings().check, state);
    } else {
      state.SkipWithError(sample ? error_message(*sample).c_str() : kNotRun);
    }
  };
  return benchmark::RegisterBenchmark(row.name.c_str(), repetition)->Iterations(1)->UseManualTime();
}

bool RowReporter::ReportContext(const Context& context) {
  inner_.SetOutputStream(&GetOutputStream());
  inner_.SetErrorStream(&GetErrorStream());
  Context narrower = context;
  narrower.name_field_width -= std::min(context.name_field_width, kNameSuffix.size());
  return inner_.ReportContext(narrower);
}

void RowReporter::ReportRuns(const std::vector<Run>& runs) {
  std::vector<Run> kept;
  for (Run run : runs) {
    if (failure_of(run) == kNotRun) continue;
    restore(run);
    // The CSV reporter takes its columns from the first row, even one that failed.
    for (const char* counter : {"states", "states_per_second", "peak_bytes"}) run.counters[counter];
    kept.push_back(std::move(run));
  }
  if (!kept.empty()) inner_.ReportRuns(kept);
}

std::unique_ptr<benchmark::BenchmarkReporter> reporter_for(const std::string& format) {
  if (format == "console") {
    return std::make_unique<benchmark::ConsoleReporter>(benchmark::ConsoleReporter::OO_None);
  }
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
  if (format == "csv")
    return std::unique_ptr<benchmark::BenchmarkReporter>(new benchmark::CSVReporter);
#pragma GCC diagnostic pop
  return std::make_unique<benchmark::JSONReporter>();
}

}  // namespace nerode::bench
