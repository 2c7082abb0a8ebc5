// Values are scattered into buckets that fit the cache. Each bucket keeps the order of the indices,
// so the first of a value that it holds is the least, and no atomics are needed.
#include <bit>

#include "containers/memory_access.h"
#include "kernels/refinement/refinement.h"
#include "nerode/detail/tuning.h"

namespace nerode {
namespace {

// More buckets than this would make the scatter miss the cache and the TLB.
constexpr int kMostBucketBits = 11;

struct IndexedValue {
  std::uint32_t value;
  std::uint32_t index;
};

// Groups without probing, whose branches would be mispredicted. Entries write their positions into
// a table from last to first, so each slot ends with its first. That settles all entries with the
// value of that one. The others, about one in ten, try again under another hash function.
class BucketGrouper {
 public:
  /// Sets firsts[index] for each entry that is not the first of its value. Ruins `entries`.
  void group(std::span<IndexedValue> entries, std::uint32_t* firsts, const Job& job) {
    for (std::uint64_t multiplier = kGoldenRatio; entries.size() > 1; multiplier *= kGoldenRatio) {
      const std::size_t size =
          std::bit_ceil(std::min(3 * entries.size(), entries.size() / 2 + kRoomySlots));
      if (size > slots_.size()) slots_ = job.buffer<std::uint32_t>(size);
      std::uint32_t* const slots = slots_.data();
      const auto slot_of = [multiplier, shift = 64 - std::countr_zero(size)](IndexedValue entry) {
        return (entry.value * multiplier) >> shift;
      };
      for (auto position = static_cast<std::uint32_t>(entries.size()); position-- > 0;) {
        slots[slot_of(entries[position])] = position;
      }
      // From last to first again, so that those that try again overwrite no slot's first entry.
      IndexedValue* again = entries.data() + entries.size();
      for (auto end = static_cast<std::uint32_t>(entries.size()); end != 0;) {
        std::uint32_t* later = later_;
        for (const std::uint32_t begin = end - std::min(end, kBatch); end != begin;) {
          *later = --end;
          later += slots[slot_of(entries[end])] != end ? 1 : 0;
        }
        for (const std::uint32_t position : std::span(later_, later)) {
          const IndexedValue entry = entries[position];
          const IndexedValue first = entries[slots[slot_of(entry)]];
          if (first.value == entry.value) {
            firsts[entry.index] = first.index;
          } else {
            *--again = entry;
          }
        }
      }
      entries = {again, entries.data() + entries.size()};
    }
  }

 private:
  static constexpr std::size_t kRoomySlots = 1 << 16;
  static constexpr std::uint32_t kBatch = 1024;

  Buffer<std::uint32_t> slots_;
  std::uint32_t later_[kBatch];
};

// The grouper's first try, without entries and without a branch on whether a value repeats.
void group_in_cache(Buffer<std::uint32_t>& values, const Job& job) {
  const auto size = static_cast<std::uint32_t>(values.size());
  if (size == 0) return;
  const std::size_t num_slots = std::bit_ceil(2 * std::size_t{size});
  auto scratch = job.buffer<std::uint32_t>(size + num_slots);
  std::uint32_t* const firsts = values.data();
  std::uint32_t* const old = scratch.data();
  std::uint32_t* const slots = std::copy_n(firsts, size, old);
  const auto slot_of = [shift = 32 - std::countr_zero(num_slots)](std::uint32_t value) {
    return value * kMix32 >> shift;
  };
  for (std::uint32_t index = 0; index < size; ++index) firsts[index] = slot_of(old[index]);
  for (std::uint32_t index = size; index-- > 0;) slots[firsts[index]] = index;
  for (std::uint32_t index = 0; index < size; ++index) firsts[index] = slots[firsts[index]];

  std::uint32_t* later = slots;
  for (std::uint32_t index = 0; index < size; ++index) {
    *later = index;
    later += old[firsts[index]] != old[index] ? 1 : 0;
  }
  if (later == slots) return;
  auto entries = job.buffer<IndexedValue>(later - slots);
  std::transform(slots, later, entries.data(), [&](std::uint32_t index) {
    firsts[index] = index;
    return IndexedValue{old[index], index};
  });
  BucketGrouper().group({entries.data(), entries.size()}, firsts, job);
}

}  // namespace

void group_equal_values(Buffer<std::uint32_t>& values, Job& job) {
  const std::size_t size = values.size();
  const std::size_t grain = job.tuning().kernels.grain;
  if (size <= 4 * grain) return group_in_cache(values, job);

  // The spare entries are only prefetched.
  constexpr std::size_t kAhead = 16;
  auto scattered = job.buffer<IndexedValue>(size + kAhead);
  job.trace("refine/buckets");
  const std::size_t buckets = std::size_t{1}
                              << std::min<int>(kMostBucketBits, std::bit_width(size / (2 * grain)));
  const auto bucket_of = [mask = buckets - 1](std::uint32_t value) { return value & mask; };
  const bool is_shared = size > job.serial_steps();
  const Chunks chunks{size, is_shared ? std::max(grain, size / (2 * job.threads()) + 1) : size};
  auto cursors = job.zeroed<std::uint32_t>(chunks.count() * buckets);
  std::uint32_t* const data = values.data();
  job.run(chunks, [&](Chunk chunk) {
    std::vector<std::uint32_t> counts(buckets);
    for (std::size_t index = chunk.begin; index < chunk.end; ++index) {
      ++counts[bucket_of(data[index])];
    }
    std::copy(counts.begin(), counts.end(), cursors.data() + chunk.index * buckets);
  });
  std::vector<std::uint32_t> starts(buckets + 1);
  std::uint32_t total = 0;
  for (std::size_t bucket = 0; bucket < buckets; ++bucket) {
    for (std::size_t cursor = bucket; cursor < cursors.size(); cursor += buckets) {
      total += std::exchange(cursors[cursor], total);
    }
    starts[bucket + 1] = total;
  }

  job.run(chunks, [&](Chunk chunk) {
    std::vector<IndexedValue*> ends(buckets);
    for (std::size_t bucket = 0; bucket < buckets; ++bucket) {
      ends[bucket] = scattered.data() + cursors[chunk.index * buckets + bucket];
    }
    for (auto index = static_cast<std::uint32_t>(chunk.begin); index < chunk.end; ++index) {
      const std::uint32_t value = std::exchange(data[index], index);
      IndexedValue* const place = ends[bucket_of(value)]++;
      // The hardware follows far fewer streams than there are buckets.
      prefetch_for_write(place + kAhead);
      *place = {value, index};
    }
  });

  std::vector<BucketGrouper> groupers(job.threads());
  job.run({buckets, is_shared ? 1 : buckets}, [&](Chunk chunk) {
    for (std::size_t bucket = chunk.begin; bucket < chunk.end; ++bucket) {
      groupers[chunk.worker].group(
          {scattered.data() + starts[bucket], scattered.data() + starts[bucket + 1]}, data, job);
    }
  });
  job.account("grouping", {28 * size, 2 * size, 16 * size / buckets});
}

}  // namespace nerode
