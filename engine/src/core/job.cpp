#include "core/job.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>
#include <pthread.h>
#include <unistd.h>

#include <chrono>
#include <cstdlib>
#include <exception>
#include <limits>
#include <optional>

#include "core/thread_start.h"
#include "nerode/detail/tuning.h"

#ifdef NERODE_THREAD_SANITIZER
#include <sanitizer/tsan_interface.h>
#endif

namespace nerode {
namespace {

constexpr unsigned kMostThreads = 1024;
constexpr std::int64_t kSlowPollNanoseconds = 10'000'000;

struct alignas(64) ChunkCursor {
  std::atomic<std::size_t> drawn = 0;
};

// Tells ThreadSanitizer of an ordering that TBB provides: it cannot see into TBB's library.
struct Ordering {
#ifdef NERODE_THREAD_SANITIZER
  void release() { __tsan_release(this); }
  void acquire() { __tsan_acquire(this); }
#else
  void release() {}
  void acquire() {}
#endif
};

// Runs work(worker) for each worker as TBB's tasks. They are ordered with the caller's work before
// and after, and not with each other.
template <class Work>
class Fork {
 public:
  explicit Fork(const Work& work) : work_(work) {}

  void run_and_join(unsigned workers) const {
    // Bound to the host's task group, the tasks would be skipped once that is cancelled.
    tbb::task_group_context own_group(tbb::task_group_context::isolated);
    forked_.release();
    tbb::parallel_for(0U, workers, *this, tbb::simple_partitioner(), own_group);
    joined_.acquire();
  }

  void operator()(unsigned worker) const {
    forked_.acquire();
    work_(worker);
    joined_.release();
  }

 private:
  const Work& work_;
  mutable Ordering forked_;
  mutable Ordering joined_;
};

unsigned available_cores() {
  static const auto cores = static_cast<unsigned>(tbb::info::default_concurrency());
  return cores;
}

// TBB's threads do not survive fork(), and one of them may have held a lock of TBB's.
constinit std::atomic<bool> has_used_tbb = false;
constinit std::atomic<bool> has_lost_threads = false;
[[maybe_unused]] const int kNoticesFork =
    ::pthread_atfork(nullptr, nullptr, [] { has_lost_threads = has_used_tbb.load(); });

unsigned threads_for(const Context& context) {
  if (has_lost_threads.load(std::memory_order_relaxed)) return 1;
  return context.threads == 0 ? available_cores() : std::min(context.threads, kMostThreads);
}

constinit thread_local const Job* memory_limiter = nullptr;

// Sets the job whose memory limit holds on this thread, until the end of the scope.
class WorkingFor {
 public:
  explicit WorkingFor(const Job* job) : outer_(std::exchange(memory_limiter, job)) {}
  WorkingFor(const WorkingFor&) = delete;
  WorkingFor& operator=(const WorkingFor&) = delete;
  ~WorkingFor() { memory_limiter = outer_; }

 private:
  const Job* outer_;
};

void stop_if_asked(const Context& context, std::string_view activity,
                   std::chrono::steady_clock::time_point now) {
  if (context.cancelled != nullptr && context.cancelled->load(std::memory_order_relaxed)) {
    throw Cancelled();
  }
  if (context.deadline && now >= *context.deadline) {
    throw LimitExceeded(Limit::time, fmt::format("{}: the time limit was reached", activity));
  }
}

std::size_t resident_bytes() {
  const int file = ::open("/proc/self/statm", O_RDONLY | O_CLOEXEC);
  if (file < 0) return 0;
  char text[128] = {};
  const bool has_text = ::read(file, text, sizeof text - 1) > 0;
  ::close(file);
  if (!has_text) return 0;
  char* after_total = nullptr;
  std::strtoull(text, &after_total, 10);
  return std::strtoull(after_total, nullptr, 10) * static_cast<std::size_t>(::getpagesize());
}

}  // namespace

struct Job::Arena {
  explicit Arena(unsigned threads) : arena(static_cast<int>(threads)) {
    if (threads > available_cores()) {
      oversubscription.emplace(tbb::global_control::max_allowed_parallelism, threads);
    }
  }

  std::optional<tbb::global_control> oversubscription;
  tbb::task_arena arena;
};

Job::Job(const Context& context, std::string_view activity)
    : context_(context),
      tuning_(detail::tuning_of(context)),
      grain_(tuning_.kernels.grain),
      hash_mask_(~std::uint64_t{0} >>
                 (64 - std::clamp<std::size_t>(tuning_.kernels.hash_bits, 1, 64))),
      trace_(tuning_.trace),
      meter_(tuning_.meter),
      activity_(activity),
      threads_(threads_for(context)),
      watched_(context.cancelled != nullptr || context.deadline || context.max_memory != 0 ||
               context.progress),
      outer_(memory_limiter) {
  if (context.cancelled != nullptr || context.deadline)
    stop_if_asked(context, activity, std::chrono::steady_clock::now());
  memory_limiter = context.max_memory != 0 ? this : nullptr;
}

Job::~Job() { memory_limiter = outer_; }

const Job* Job::limiting_memory() { return memory_limiter; }

void Job::run_erased(Chunks chunks, void* body, void (*call)(void*, Chunk)) {
  const auto run_chunk = [&](std::size_t index, unsigned worker) {
    poll();
    const std::size_t begin = index * chunks.size;
    call(body, {index, begin, std::min(begin + chunks.size, chunks.items), worker});
  };
  std::size_t alone = 0;
  for (; alone < chunks.count() && !threads_are_due(*this); ++alone) run_chunk(alone, 0);
  const std::size_t count = chunks.count() - alone;
  if (count == 0) return;
  trace("job/parallel");

  // Each worker starts on a share of its own, and then helps the others. So consecutive passes give
  // a chunk to the same core, whose cache holds it, and no two cores clear the same fresh huge
  // page. The atomics are relaxed: if they ordered the chunks, they would hide races between them.
  const auto workers = static_cast<unsigned>(std::min<std::size_t>(threads_, count));
  std::vector<ChunkCursor> cursors(workers);
  std::atomic<bool> failed = false;
  std::atomic<std::size_t> finished = 0;
  std::exception_ptr failure;
  const auto work = [&](unsigned worker) {
    const WorkingFor scope(context_.max_memory != 0 ? this : nullptr);
    std::size_t ran = 0;
    try {
      for (unsigned offset = 0; offset < workers && !failed; ++offset) {
        const unsigned owner = (worker + offset) % workers;
        const std::size_t first = chunks.keeps_order ? owner : count * owner / workers;
        const std::size_t end = chunks.keeps_order ? count : count * (owner + 1) / workers;
        const std::size_t step = chunks.keeps_order ? workers : 1;
        const auto draw = [&] {
          return first + step * cursors[owner].drawn.fetch_add(1, std::memory_order_relaxed);
        };
        for (std::size_t index = draw(); index < end && !failed; index = draw()) {
          run_chunk(alone + index, worker);
          ++ran;
        }
      }
    } catch (...) {
      if (!failed.exchange(true)) failure = std::current_exception();
    }
    finished.fetch_add(ran, std::memory_order_relaxed);
  };
  const auto fork_and_join = [&] { Fork(work).run_and_join(workers); };
  has_used_tbb.store(true, std::memory_order_relaxed);
  if (is_metered()) meter_->fork();
  if (threads_ <= available_cores()) {
    tbb::this_task_arena::isolate(fork_and_join);
  } else {
    if (!arena_) arena_ = std::make_unique<Arena>(threads_);
    arena_->arena.execute(fork_and_join);
  }
  const std::size_t ran = finished;
  if (is_metered()) meter_->join();
  if (failure) std::rethrow_exception(failure);
  if (ran != count) {
    throw Error(fmt::format("{}: TBB ran only {} of {} tasks", activity_, ran, count));
  }
}

void Job::poll_now() {
  trace("job/poll");
  const auto now = std::chrono::steady_clock::now();
  stop_if_asked(context_, activity_, now);
  const std::int64_t time = std::chrono::nanoseconds(now.time_since_epoch()).count();
  std::int64_t due = next_slow_poll_.load(std::memory_order_relaxed);
  // Whoever swaps in the far future is the only thread past this point.
  constexpr std::int64_t kTaken = std::numeric_limits<std::int64_t>::max();
  if (time < due || !next_slow_poll_.compare_exchange_strong(due, kTaken)) return;
  try {
    if (due != 0 && memory_left() == 0) fail_memory();
    if (due != 0 && context_.progress && quiet_ == 0) {
      const WorkingFor the_host(nullptr);
      context_.progress({activity_, states_.load(std::memory_order_relaxed)});
    }
  } catch (...) {
    // The operation may go on with another method, and must still be watched.
    next_slow_poll_ = time + kSlowPollNanoseconds;
    throw;
  }
  next_slow_poll_ = time + kSlowPollNanoseconds;
}

std::size_t Job::memory_left() const {
  if (context_.max_memory == 0) return std::numeric_limits<std::size_t>::max();
  return context_.max_memory - std::min(context_.max_memory, resident_bytes());
}

void Job::fail_memory() const {
  const std::size_t states = states_.load(std::memory_order_relaxed);
  throw LimitExceeded(
      Limit::memory,
      fmt::format("{}: the memory limit of {:.0f} MiB was reached{}", activity_,
                  static_cast<double>(context_.max_memory) / (1 << 20),
                  states == 0 ? std::string() : fmt::format(" at {} states", states)));
}

void Job::check_moves(std::size_t moves) {
  if (moves <= kMaxMoves) return;
  throw LimitExceeded(Limit::fixed,
                      fmt::format("an automaton can have at most {} transitions", kMaxMoves));
}

void Job::fail_states(std::size_t states) const {
  if (states > kMaxStates && context_.max_states >= kMaxStates) {
    throw LimitExceeded(Limit::fixed, fmt::format("{}: an automaton can have at most {} states",
                                                  activity_, kMaxStates));
  }
  throw LimitExceeded(Limit::states, fmt::format("{}: the limit of {} states was reached",
                                                 activity_, context_.max_states));
}

}  // namespace nerode
