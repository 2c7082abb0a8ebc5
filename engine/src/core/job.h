// One running operation: its threads, its limits and its progress.
//
// This is the only door to TBB. Work is cut into chunks whose bounds depend on the grain and never
// on the thread count, so per-chunk results combine into the same bytes on any machine.
//
// A job lives on the stack of the thread that called the operation. Only that thread calls run(),
// tick() and account(); any may call the rest. While a thread works for a job with a memory limit,
// each large Buffer or StateSet that it makes or grows is checked against that limit.
#pragma once

#include <atomic>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string_view>
#include <type_traits>
#include <vector>

#include "nerode/core/context.h"
#include "nerode/core/errors.h"
#include "nerode/detail/buffer.h"
#include "nerode/detail/meter.h"

namespace nerode {

using detail::Buffer;

struct Chunk {
  std::size_t index;
  std::size_t begin;
  std::size_t end;
  /// Below Job::threads(). No two running chunks share it, so it can index scratch space.
  unsigned worker;
};

/// [0, items) cut into pieces of `size` items.
struct Chunks {
  std::size_t items;
  std::size_t size;
  /// Threads start on distant chunks, unless the work gains from nearly the serial order.
  bool keeps_order = false;

  [[nodiscard]] std::size_t count() const {
    return items <= size ? (items != 0 ? 1 : 0) : (items + size - 1) / size;
  }
};

class Job {
 public:
  /// `context` and `activity` outlive the job.
  Job(const Context& context, std::string_view activity);
  Job(const Job&) = delete;
  Job& operator=(const Job&) = delete;
  ~Job();

  [[nodiscard]] const Context& context() const { return context_; }
  [[nodiscard]] const detail::Tuning& tuning() const { return tuning_; }
  [[nodiscard]] unsigned threads() const { return threads_; }

  /// Throws if cancelled or past the deadline or the memory limit, and reports progress. For any
  /// thread; costs at most a clock read. run() polls before each chunk.
  void poll() {
    if (watched_) poll_now();
  }
  /// For serial loops: counts steps, and polls every few thousand.
  void tick(std::size_t steps = 1) {
    ticks_ += steps;
    if (ticks_ >= kTicksPerPoll) {
      ticks_ = 0;
      poll();
    }
  }
  /// Throws if `states` is past the limit, and otherwise records it as the progress so far.
  void check_states(std::size_t states) {
    if (states > context_.max_states || states > kMaxStates) fail_states(states);
    states_.store(states, std::memory_order_relaxed);
  }
  /// Throws if one automaton cannot hold that many moves.
  static void check_moves(std::size_t moves);
  /// Asks the system, unless there is no limit.
  [[nodiscard]] std::size_t memory_left() const;
  [[nodiscard]] bool has_room(std::size_t bytes) const { return bytes <= memory_left(); }
  /// Throws if `bytes` more would pass the memory limit. Buffers need no such call.
  void check_memory(std::size_t bytes) const {
    if (bytes >= kSmallAllocation && !has_room(bytes)) fail_memory();
  }
  [[noreturn]] void fail_memory() const;
  /// The job that this thread works for, if that has a memory limit.
  [[nodiscard]] static const Job* limiting_memory();

  /// While one exists, the progress callback is not called.
  class Quiet {
   public:
    explicit Quiet(Job& job) : job_(job) { ++job_.quiet_; }
    Quiet(const Quiet&) = delete;
    Quiet& operator=(const Quiet&) = delete;
    ~Quiet() { --job_.quiet_; }

   private:
    Job& job_;
  };

  /// The bits of a hash that count. Tests keep few, to force collisions.
  template <class Hash>
  [[nodiscard]] Hash hash_mask() const {
    return static_cast<Hash>(hash_mask_);
  }
  /// Reports a path of the tuning's kPaths to the tests.
  void trace(std::string_view path) const {
    if (trace_ != nullptr) (*trace_)(path);
  }

  [[nodiscard]] bool is_metered() const { return meter_ != nullptr; }
  /// Tells a benchmark that a kernel has ended, and what it needed. Not from a chunk's body.
  void account(std::string_view kernel, detail::Traffic traffic) const {
    if (is_metered()) meter_->account(kernel, traffic);
  }

  /// Arrays: uninitialised, zeroed, or filled in parallel.
  template <class T>
  [[nodiscard]] Buffer<T> buffer(std::size_t size) const {
    return Buffer<T>(size);
  }
  template <class T>
  [[nodiscard]] Buffer<T> zeroed(std::size_t size) const {
    return Buffer<T>::zeroed(size);
  }
  template <class T>
  [[nodiscard]] Buffer<T> filled(std::size_t size, T value) {
    Buffer<T> result = buffer<T>(size);
    T* data = result.data();
    run(split_stream(size),
        [&](Chunk chunk) { std::fill(data + chunk.begin, data + chunk.end, value); });
    return result;
  }

  /// Work of up to this many steps is done sooner than other threads could wake and fetch its data.
  [[nodiscard]] std::size_t serial_steps() const { return grain() * grain() / 128; }
  [[nodiscard]] std::size_t items_in_grain(std::size_t cost) const {
    return std::max<std::size_t>(1, grain() / std::max<std::size_t>(cost, 1));
  }
  /// Chunks of about one grain, for items of `cost` steps each, or one chunk for little work. Their
  /// size is a multiple of `alignment`: with 64, no two chunks write the same block of a StateSet.
  [[nodiscard]] Chunks split(std::size_t items, std::size_t cost = 1,
                             std::size_t alignment = 1) const {
    return cut(items, cost, alignment, grain(), serial_steps());
  }
  /// Larger chunks, for passes that only stream through memory.
  [[nodiscard]] Chunks split_stream(std::size_t items, std::size_t cost = 1,
                                    std::size_t alignment = 1) const {
    return cut(items, cost, alignment, std::max(grain(), serial_steps() / 8), 2 * serial_steps());
  }

  /// Calls body(Chunk) for each chunk, in parallel if there are several. An exception from the
  /// body reaches the caller. Bodies do not call run() themselves.
  template <class Body>
  void run(Chunks chunks, Body&& body) {
    if (chunks.items == 0) return;
    if (chunks.items <= chunks.size) {
      tick(chunks.items);
      body(Chunk{0, 0, chunks.items, 0});
      return;
    }
    auto call = [&body](Chunk chunk) { body(chunk); };
    run_erased(chunks, &call,
               [](void* erased, Chunk chunk) { (*static_cast<decltype(call)*>(erased))(chunk); });
  }

  /// Runs count(Chunk) -> size_t on each chunk. Entry i of the result sums the chunks before i, and
  /// the last entry is the total.
  template <class Count>
  [[nodiscard]] std::vector<std::size_t> prefix_sums(Chunks chunks, Count&& count) {
    std::vector<std::size_t> sums(chunks.count() + 1, 0);
    run(chunks, [&](Chunk chunk) { sums[chunk.index + 1] = count(chunk); });
    for (std::size_t index = 1; index < sums.size(); ++index) sums[index] += sums[index - 1];
    return sums;
  }

  /// Whether test(Chunk) holds for each chunk. Stops soon after the first that fails.
  template <class Test>
  [[nodiscard]] bool all_of(Chunks chunks, Test&& test) {
    std::atomic<bool> holds = true;
    run(chunks, [&](Chunk chunk) {
      if (holds.load(std::memory_order_relaxed) && !test(chunk)) {
        holds.store(false, std::memory_order_relaxed);
      }
    });
    return holds.load(std::memory_order_relaxed);
  }

 private:
  struct Arena;
  static constexpr std::size_t kTicksPerPoll = 1 << 14;
  static constexpr std::size_t kSmallAllocation = 1 << 20;

  [[nodiscard]] std::size_t grain() const { return grain_; }
  static Chunks cut(std::size_t items, std::size_t cost, std::size_t alignment,
                    std::size_t chunk_steps, std::size_t unsplit_steps) {
    cost = std::max<std::size_t>(cost, 1);
    const bool is_little =
        items <= unsplit_steps && cost <= unsplit_steps && items * cost <= unsplit_steps;
    const std::size_t size = std::max<std::size_t>(1, is_little ? items : chunk_steps / cost);
    return {items, (size + alignment - 1) / alignment * alignment};
  }

  void run_erased(Chunks chunks, void* body, void (*call)(void*, Chunk));
  void poll_now();
  [[noreturn]] void fail_states(std::size_t states) const;

  const Context& context_;
  const detail::Tuning& tuning_;
  /// Copies from the tuning, so that this header need not include it.
  std::size_t grain_;
  std::uint64_t hash_mask_;
  const std::function<void(std::string_view)>* trace_;
  detail::Meter* meter_;
  std::string_view activity_;
  unsigned threads_;
  /// Whether a poll has anything to look at.
  bool watched_;
  /// What limiting_memory() was on this thread before.
  const Job* outer_;
  std::atomic<int> quiet_ = 0;
  std::size_t ticks_ = 0;
  std::atomic<std::size_t> states_ = 0;
  /// When memory and progress are next due, in nanoseconds; 0 before the first poll.
  std::atomic<std::int64_t> next_slow_poll_ = 0;
  /// Only for more threads than cores.
  std::unique_ptr<Arena> arena_;
};

}  // namespace nerode
