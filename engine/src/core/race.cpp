#include "core/race.h"

#include <chrono>
#include <condition_variable>
#include <mutex>
#include <string>

namespace nerode {
namespace {

// The host's progress callback is called from the first racer's side alone, so one at a time. That
// side starts on the caller's thread, which is where some hosts notice a signal.
class Race {
 public:
  explicit Race(const Context& context) : context_(context) {}

  void lead(const Racer& first, const Racer& second) {
    run(first, context_.progress);
    if (!is_second_taken_.exchange(true)) return run(second, context_.progress);
    try {
      report_for_second();
    } catch (...) {
      is_over_ = true;
      throw;
    }
  }

  void follow(const Racer& second) {
    if (is_second_taken_.exchange(true)) return;
    try {
      run(second, [this](const Progress& progress) {
        const std::lock_guard lock(mutex_);
        activity_ = progress.activity;
        states_ = progress.states;
      });
    } catch (...) {
      announce_end();
      throw;
    }
    announce_end();
  }

 private:
  static constexpr auto kBetweenReports = std::chrono::milliseconds(10);

  // The host's flag is relayed with its progress, which is due less often than a poll.
  void run(const Racer& racer, const std::function<void(const Progress&)>& report) {
    if (is_over_) return;
    Context context = context_;
    context.cancelled = &is_over_;
    context.progress = [&](const Progress& progress) {
      if (context_.cancelled != nullptr && *context_.cancelled) throw Cancelled();
      if (report) report(progress);
    };
    try {
      if (racer(context)) is_over_ = true;
    } catch (...) {
      // Whoever ends the race gives its outcome.
      if (!is_over_.exchange(true)) throw;
    }
  }

  void announce_end() {
    const std::lock_guard lock(mutex_);
    has_second_ended_ = true;
    second_ended_.notify_one();
  }

  void report_for_second() {
    while (true) {
      std::unique_lock lock(mutex_);
      if (second_ended_.wait_for(lock, kBetweenReports, [&] { return has_second_ended_; })) return;
      const std::string activity = activity_;
      const Progress progress{activity, states_};
      lock.unlock();
      if (context_.progress && !activity.empty()) context_.progress(progress);
    }
  }

  const Context& context_;
  std::atomic<bool> is_over_ = false;
  std::atomic<bool> is_second_taken_ = false;
  // Guards the rest, which is of the second racer on a thread of its own.
  std::mutex mutex_;
  std::condition_variable second_ended_;
  bool has_second_ended_ = false;
  std::string activity_;
  std::size_t states_ = 0;
};

}  // namespace

void race(Job& job, const Racer& first, const Racer& second) {
  Race state(job.context());
  // Its polls would otherwise call the host beside the first racer's.
  const Job::Quiet quiet(job);
  job.run({2, 1}, [&](Chunk chunk) {
    chunk.index == 0 ? state.lead(first, second) : state.follow(second);
  });
}

}  // namespace nerode
