// nerode-bench: nerode beside its peers, as a Google Benchmark program.
#include <benchmark/benchmark.h>
#include <fmt/core.h>
#include <regex.h>

#include <algorithm>
#include <cstdio>
#include <fstream>
#include <set>

#include "common/exit.h"
#include "common/text.h"
#include "comparison/run_program.h"
#include "harness/huge_pages.h"
#include "harness/ledger.h"
#include "program/kernel_report.h"
#include "program/options.h"
#include "program/reporter.h"
#include "workloads/checks.h"

namespace nerode::bench {
namespace {

constexpr const char* kResultsVersion = "1";
constexpr const char* kRevision =
#include "revision.inc"
    ;

// The library would match the filter against a name with its own suffixes.
void keep_matching(std::vector<Row>& rows, std::string filter) {
  if (filter.empty() || filter == "all") return;
  const bool negated = filter.starts_with('-');
  if (negated) filter.erase(0, 1);
  regex_t pattern;
  if (const int error = ::regcomp(&pattern, filter.c_str(), REG_EXTENDED | REG_NOSUB)) {
    char cause[200];
    ::regerror(error, &pattern, cause, sizeof cause);
    throw InputError(fmt::format("--benchmark_filter: {}", cause));
  }
  std::erase_if(rows, [&](const Row& row) {
    return (::regexec(&pattern, row.name.c_str(), 0, nullptr, 0) == 0) == negated;
  });
  ::regfree(&pattern);
}

void keep_adapted_workloads(std::vector<Row>& rows) {
  std::set<const Workload*> adapted;
  for (const Row& row : rows) {
    if (row.adapter != nullptr) adapted.insert(row.workload);
  }
  std::erase_if(rows, [&](const Row& row) { return !adapted.contains(row.workload); });
}

std::string cpu_model() {
  std::ifstream file("/proc/cpuinfo");
  for (std::string line; std::getline(file, line);) {
    const std::size_t colon = line.find(": ");
    if (line.starts_with("model name") && colon != std::string::npos) return line.substr(colon + 2);
  }
  return "unknown";
}

void describe_run(const Options& options, const std::vector<Peer>& libraries) {
  using benchmark::AddCustomContext;
  constexpr const char* kSuiteNames[] = {"quick", "full", "huge"};
  AddCustomContext("nerode_results_version", kResultsVersion);
  AddCustomContext("nerode_version", NERODE_VERSION);
  AddCustomContext("revision", kRevision);
  AddCustomContext("compiler", NERODE_COMPILER);
  AddCustomContext("build_type", NERODE_BUILD_TYPE);
  AddCustomContext("cpu_model", cpu_model());
  AddCustomContext("instruction_set",
                   std::string(instruction_set_name(detail::best_instruction_set())));
  AddCustomContext("suite", kSuiteNames[static_cast<int>(options.suite)]);
  AddCustomContext("time_limit", fmt::format("{:g}", options.settings.time_limit));
  AddCustomContext("checked", options.settings.check ? "true" : "false");
  AddCustomContext("peers_have_huge_pages", malloc_has_huge_pages() ? "true" : "false");
  for (const Peer& library : libraries) {
    AddCustomContext(fmt::format("{}_version", library.name),
                     library.version.empty() ? "not built" : library.version);
  }
}

// The report learns from `bounds` how fast each operation's time may grow.
void describe_rows(const std::vector<Row>& rows, const std::vector<Adapter>& adapters) {
  for (const Adapter& adapter : adapters) {
    benchmark::AddCustomContext(adapter.name + "_version", adapter.greeting.version);
  }
  std::set<std::string> bounds;
  for (const Row& row : rows) {
    const catalogue::Operation& operation = check_of(row.workload->operation);
    if (operation.bound != 0) bounds.insert(fmt::format("{}={}", operation.name, operation.bound));
  }
  benchmark::AddCustomContext("bounds", cli::join(bounds, " "));
}

void print_notes(std::string_view kind, const std::vector<std::string>& notes) {
  for (const std::string& note : notes) {
    fmt::print(stderr, "nerode-bench: {}{}\n", kind, cli::printable(note));
  }
}

int run_rows(const std::vector<Row>& rows, const Options& options) {
  // The library would exit with 1, which here means a wrong result.
  if (!options.out.empty() && !std::ofstream(options.out, std::ios::app)) {
    throw InputError(fmt::format("--benchmark_out: cannot write {}", options.out));
  }
  Ledger ledger(options.settings, options.repeat_under);
  for (const Row& row : rows) {
    auto* registered = register_row(row, ledger);
    if (!options.has_time_unit) registered->Unit(benchmark::kMicrosecond);
  }
  RowReporter display(*benchmark::CreateDefaultDisplayReporter());
  const auto file_format = reporter_for(options.out_format);
  RowReporter file(*file_format);
  // With no row registered, the library says that nothing matches the user's filter.
  benchmark::RunSpecifiedBenchmarks(&display, options.out.empty() ? nullptr : &file,
                                    rows.empty() ? benchmark::GetBenchmarkFilter() : "all");
  benchmark::Shutdown();
  print_notes("skipped ", ledger.skipped());
  print_notes("", ledger.faults());
  return ledger.faults().empty() ? cli::kExitYes : cli::kExitNo;
}

int run_bench(int argc, char** argv) {
  if (argc > 1 && argv[1] == kRunProgramFlag) {
    return run_program_once(std::vector<std::string>(argv + 2, argv + argc), library_peers());
  }
  const std::vector<std::string> arguments(argv, argv + argc);
  std::optional<Options> options = parse_options(argc, argv);
  if (!options) return cli::kExitYes;

  const bool times_peers = options->peers && !options->list && !options->kernels;
  // Before any adapter starts, since that can take seconds.
  if (times_peers && !options->adapters.empty()) restart_with_huge_pages(arguments);

  Workloads workloads;
  if (!options->only_mine) add_built_in(options->suite, workloads);
  for (const std::string& file : options->files) add_file(file, workloads);
  for (const std::string& corpus : options->corpora) add_corpus(corpus, workloads);

  Implementations implementations{nerode_peer(), machine_peer()};
  std::vector<Peer> libraries = library_peers();
  describe_run(*options, libraries);
  implementations.adapters = greet_adapters(options->adapters, libraries, workloads.skipped);
  if (options->peers) {
    for (const Peer& library : libraries) {
      if (!library.version.empty()) continue;
      workloads.skipped.push_back(
          fmt::format("{}: it was not found when this program was built", library.name));
    }
    implementations.reference = reference_peer();
    implementations.libraries = std::move(libraries);
  }

  std::vector<Row> rows = make_rows(workloads.list, implementations, options->threads);
  describe_rows(rows, implementations.adapters);
  if (options->only_adapted) keep_adapted_workloads(rows);
  keep_matching(rows, benchmark::GetBenchmarkFilter());
  const bool has_ratios = times_peers && std::any_of(rows.begin(), rows.end(),
                                                     [](const Row& row) { return !row.is_own; });
  if (has_ratios) restart_with_huge_pages(arguments);
  options->settings.times_moves = has_ratios;
  print_notes("skipped ", workloads.skipped);
  if (options->kernels && !options->list) {
    const std::string report = kernel_report(rows, implementations.machine);
    if (report.empty()) throw InputError("--kernels: the filter matches no row of nerode's");
    fmt::print("{}", report);
    return cli::kExitYes;
  }
  if (!options->list) return run_rows(rows, *options);
  for (const Row& row : rows) fmt::print("{}\n", row.name);
  return cli::kExitYes;
}

}  // namespace
}  // namespace nerode::bench

int main(int argc, char** argv) {
  return nerode::cli::run_main("nerode-bench",
                               [&] { return nerode::bench::run_bench(argc, argv); });
}
