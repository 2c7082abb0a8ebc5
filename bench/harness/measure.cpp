#include "harness/measure.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <malloc.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <csignal>
#include <cstring>
#include <ctime>
#include <fstream>
#include <limits>
#include <system_error>

#include "catalogue/engine_calls.h"
#include "common/memory.h"
#include "harness/adapters/calls.h"
#include "nerode/core/errors.h"
#include "nerode/detail/tuning.h"
#include "workloads/checks.h"

// The name lets a profiler count the timed calls alone, as callgrind's --toggle-collect does.
extern "C" [[gnu::noinline]] void nerode_timed_region(nerode::bench::Trial& trial) {
  trial.run();
  asm volatile("");
}

namespace nerode::bench {
namespace {

using Clock = std::chrono::steady_clock;

// Short calls are timed in batches this long, so that reading the clock does not count.
constexpr double kBatchSeconds = 50e-6;
constexpr std::size_t kLargestBatch = 256;
// Copies and destruction may stretch a loop to this many times its timed part.
constexpr double kLoopStretch = 4;
// Linux leaves this much room below any process's stack.
constexpr rlim_t kStackBytes = 120 << 20;

enum class Phase { building, loading, timing, reporting, checking, done };

// What the child tells the parent, in shared memory, so that it outlives a child that is killed.
struct Mailbox {
  Phase phase = Phase::building;
  Outcome outcome = Outcome::timed;
  Figures figures;
  char reason[400] = {};
};

double seconds_since(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

double untimed_limit(const Settings& settings) { return std::max(20.0, 4 * settings.time_limit); }

// SIGALRM then ends the process, whatever it is doing.
void end_process_after(double seconds) {
  const auto micros = static_cast<std::int64_t>(std::clamp(seconds, 1e-6, 1e8) * 1e6);
  const itimerval timer = {{}, {micros / 1'000'000, micros % 1'000'000}};
  ::setitimer(ITIMER_REAL, &timer, nullptr);
}

// A C library that gets no memory follows a null pointer.
void on_fault(int signal) {
  std::signal(signal, SIG_DFL);
  std::raise(errno == ENOMEM ? SIGKILL : signal);
}

void confine_child(const Settings& settings) {
  ::prctl(PR_SET_PDEATHSIG, SIGKILL);
  // Standard output may be carrying JSON, and some libraries print there.
  ::dup2(::open("/dev/null", O_WRONLY), STDOUT_FILENO);
  std::ofstream("/proc/self/oom_score_adj") << 1000;
  const rlimit no_core = {};
  ::setrlimit(RLIMIT_CORE, &no_core);
  const rlimit memory = {settings.memory_limit, settings.memory_limit};
  if (settings.memory_limit != 0) ::setrlimit(RLIMIT_DATA, &memory);
  // Mata's parser recurses once for each final state.
  if (rlimit stack = {}; ::getrlimit(RLIMIT_STACK, &stack) == 0) {
    stack.rlim_cur = std::max(stack.rlim_cur, std::min(stack.rlim_max, kStackBytes));
    ::setrlimit(RLIMIT_STACK, &stack);
  }
  std::signal(SIGALRM, SIG_DFL);
  std::signal(SIGSEGV, on_fault);
  std::signal(SIGABRT, on_fault);
}

struct Timing {
  double seconds = 0;
  double cpu_seconds = 0;
  std::size_t calls = 0;
};

void time_batch(Trial& trial, std::size_t calls, Timing& total) {
  const auto cpu_now = [] {
    timespec now = {};
    ::clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return static_cast<double>(now.tv_sec) + static_cast<double>(now.tv_nsec) * 1e-9;
  };
  const double cpu_start = cpu_now();
  const Clock::time_point start = Clock::now();
  nerode_timed_region(trial);
  total.seconds += seconds_since(start);
  total.cpu_seconds += cpu_now() - cpu_start;
  total.calls += calls;
}

Timing time_loop(Trial& trial, double seconds, const Settings& settings) {
  end_process_after(kLoopStretch * seconds + untimed_limit(settings));
  Timing total;
  const Clock::time_point start = Clock::now();
  std::size_t batch = 1;
  do {
    const double before = total.seconds;
    trial.prepare(batch);
    time_batch(trial, batch, total);
    if (total.seconds - before < kBatchSeconds) batch = std::min(2 * batch, kLargestBatch);
  } while (total.seconds < seconds && seconds_since(start) < kLoopStretch * seconds);
  return total;
}

void time_calls(Trial& trial, const Settings& settings, unsigned threads, Figures& figures) {
  // Free memory goes back to the system, or the call would reuse it unseen. Writing 5 resets the
  // process's high-water mark.
  ::malloc_trim(0);
  std::ofstream("/proc/self/clear_refs") << 5;
  const std::size_t resident = cli::resident_memory();
  Timing timing;
  end_process_after(settings.time_limit);
  time_batch(trial, 1, timing);
  end_process_after(untimed_limit(settings));
  figures.peak_bytes = std::max(cli::peak_memory(), resident + ::getpagesize()) - resident;

  // The engine starts its threads only after some milliseconds of work.
  const double warmup = std::max(settings.warmup_time, threads > 1 ? settings.min_time / 2 : 0);
  if (timing.seconds < warmup) time_loop(trial, warmup, settings);
  if (timing.seconds < settings.min_time || settings.warmup_time > 0) {
    timing = time_loop(trial, settings.min_time, settings);
  }
  figures.calls = timing.calls;
  figures.seconds = timing.seconds / static_cast<double>(timing.calls);
  figures.cpu_seconds = timing.cpu_seconds / static_cast<double>(timing.calls);
}

// The peers' results list every move, while nerode's Dfa is a table over classes of symbols.
double time_moves(const Dfa& dfa, const Operands& operands, const Settings& settings) {
  const auto trial = catalogue::engine(
      [&](const catalogue::EngineOperands& in) { return to_automaton(dfa, in.context); })(operands);
  trial->prepare(1);
  Figures figures;
  time_calls(*trial, settings, operands.context.threads, figures);
  return figures.seconds;
}

// Returns what is wrong with the result, or nothing.
std::string run_row(const Row& row, const Settings& settings, const CheckedResults& checked,
                    Mailbox& mailbox) {
  const auto enter = [&](Phase phase) {
    mailbox.phase = phase;
    end_process_after(untimed_limit(settings));
  };
  Figures& figures = mailbox.figures;
  const Workload& workload = *row.workload;
  const catalogue::Operation& check = check_of(workload.operation);

  enter(Phase::building);
  Operands operands{workload.size, {.threads = row.threads}};
  operands.expected = workload.expected;
  workload.make(operands);
  detail::tune(operands.context).instruction_set = row.instruction_set;

  enter(Phase::loading);
  std::unique_ptr<Trial> trial;
  std::optional<AdapterCalls> adapter;
  if (row.adapter == nullptr) {
    trial = row.routine->load(operands);
    trial->prepare(1);
    enter(Phase::timing);
    time_calls(*trial, settings, row.threads, figures);
  } else {
    adapter.emplace(*row.adapter, check, operands, settings);
    mailbox.phase = Phase::timing;
    end_process_after(std::numeric_limits<double>::infinity());
    adapter->time(figures);
  }

  enter(Phase::reporting);
  Result result;
  if (!operands.automata.empty()) result.alphabet = operands.automata[0].alphabet();
  adapter ? adapter->report(result) : trial->report(result);
  if (settings.times_moves && result.table && row.implementation == "nerode") {
    figures.moves_seconds = time_moves(*result.table, operands, settings);
    enter(Phase::reporting);
  }
  result.table.reset();
  for (const Automaton& operand : operands.automata) figures.states += operand.num_states();
  if (result.automaton) figures.states = std::max(figures.states, result.automaton->num_states());
  figures.bytes = result.bytes;
  figures.items = result.items;
  if (check.figure != nullptr) figures.figure = check.figure(result);
  if (figures.figure && workload.expected && figures.figure != workload.expected) {
    if (result.answer && !result.witness) return "the known answer is the opposite";
    return fmt::format("it gives {} where the known answer is {}", *figures.figure,
                       *workload.expected);
  }
  if (workload.complete_size && complete_size(operands, result) != workload.complete_size) {
    return fmt::format("completed, it has {} states where the known answer is {}",
                       complete_size(operands, result), *workload.complete_size);
  }
  if (!settings.check) return "";

  figures.fingerprint = fingerprint(result);
  if (const auto known = checked.find(figures.fingerprint); known != checked.end()) {
    figures.verified = known->second;
    return "";
  }
  trial.reset();
  adapter.reset();
  enter(Phase::checking);
  std::string fault = check.fault(operands, result);
  if (fault.empty() && operands.explodes) fault = certified_fault(operands, result);
  figures.verified = true;
  return fault;
}

[[noreturn]] void run_child(const Row& row, const Settings& settings, const CheckedResults& checked,
                            Mailbox& mailbox) {
  const auto fail = [&](Outcome outcome, const char* reason) {
    mailbox.outcome = outcome;
    std::strncpy(mailbox.reason, reason, sizeof mailbox.reason - 1);
  };
  try {
    confine_child(settings);
    const std::string fault = run_row(row, settings, checked, mailbox);
    if (!fault.empty()) fail(Outcome::wrong, fault.c_str());
    mailbox.phase = Phase::done;
  } catch (const NoTime& end) {
    fail(end.outcome, end.reason.c_str());
  } catch (const std::bad_alloc&) {
    fail(Outcome::memory, "");
  } catch (const LimitExceeded& error) {
    fail(Outcome::memory, error.what());
  } catch (const InputError& error) {
    fail(mailbox.phase == Phase::building ? Outcome::unreadable : Outcome::crash, error.what());
  } catch (const std::exception& error) {
    // A thread's stack counts as memory too.
    fail(errno == ENOMEM || errno == EAGAIN ? Outcome::memory : Outcome::crash, error.what());
  } catch (...) {
    fail(Outcome::crash, "an unknown exception");
  }
  ::_exit(0);
}

Sample interpret(const Mailbox& mailbox, int status, const Settings& settings) {
  Sample sample{mailbox.figures, mailbox.outcome, mailbox.reason};
  if (mailbox.phase == Phase::done) return sample;
  const int signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
  if (signal == SIGALRM || sample.outcome == Outcome::timeout) {
    sample.outcome = Outcome::timeout;
    sample.reason =
        mailbox.phase == Phase::timing
            ? fmt::format("over {:g} s", settings.time_limit)
            : fmt::format("over {:g} s outside the timed call", untimed_limit(settings));
    sample.reason += "; raise it with --timeout";
  } else if (signal == SIGKILL || (sample.outcome == Outcome::memory && sample.reason.empty())) {
    sample.outcome = Outcome::memory;
    sample.reason =
        fmt::format("over {} MiB; raise it with --max-memory", settings.memory_limit >> 20);
  } else if (sample.outcome == Outcome::timed) {
    sample.outcome = Outcome::crash;
    sample.reason =
        signal != 0 ? ::strsignal(signal) : fmt::format("exit code {}", WEXITSTATUS(status));
  }
  // A check that meets a limit says nothing against the result.
  if (mailbox.phase == Phase::checking && sample.outcome != Outcome::crash)
    return {mailbox.figures};
  return sample;
}

}  // namespace

Sample measure(const Row& row, const Settings& settings, const CheckedResults& checked) {
  void* shared =
      ::mmap(nullptr, sizeof(Mailbox), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (shared == MAP_FAILED) throw std::bad_alloc();
  const auto unmap = [](Mailbox* mapped) { ::munmap(mapped, sizeof(Mailbox)); };
  const std::unique_ptr<Mailbox, decltype(unmap)> mailbox(new (shared) Mailbox, unmap);

  const pid_t child = ::fork();
  if (child < 0) throw std::system_error(errno, std::generic_category(), "fork");
  if (child == 0) run_child(row, settings, checked, *mailbox);
  int status = 0;
  while (::waitpid(child, &status, 0) < 0 && errno == EINTR) continue;
  return interpret(*mailbox, status, settings);
}

}  // namespace nerode::bench
