// Values are scattered into buckets whose tables fit the cache. Each bucket keeps the order of the
// indices, so the first of a value that it meets is the least, and no atomics are needed.
#include <bit>

#include "kernels/refinement/refinement.h"

namespace nerode::kernels {
namespace {

// More buckets than this would make the scatter miss the cache and the TLB.
constexpr int kMostBucketBits = 11;

struct IndexedValue {
  std::uint32_t value;
  std::uint32_t index;
};

// The first index of each value. An empty slot has the index kNoState.
class FirstIndices {
 public:
  void clear(std::size_t most_values, const Job& job) {
    // Sparse while that is cheap, since probes that go on are mispredicted.
    const std::size_t size =
        std::bit_ceil(most_values < (1 << 15) ? 4 * most_values + 2 : 3 * most_values / 2);
    if (size > slots_.size()) slots_ = job.buffer<IndexedValue>(size);
    std::memset(slots_.data(), 0xFF, size * sizeof(IndexedValue));
    mask_ = size - 1;
    shift_ = 64 - std::countr_zero(size);
  }

  std::uint32_t first(IndexedValue entry) {
    std::size_t slot = (entry.value * kGoldenRatio) >> shift_;
    for (; slots_[slot].index != kNoState; slot = (slot + 1) & mask_) {
      if (slots_[slot].value == entry.value) return slots_[slot].index;
    }
    slots_[slot] = entry;
    return entry.index;
  }

 private:
  Buffer<IndexedValue> slots_;
  std::size_t mask_ = 0;
  int shift_ = 0;
};

}  // namespace

void group_equal_values(Buffer<std::uint32_t>& values, Job& job) {
  const std::size_t size = values.size();
  const std::size_t grain = job.tuning().kernels.grain;
  if (size <= 2 * grain) {
    FirstIndices table;
    table.clear(size, job);
    for (std::uint32_t index = 0; index < size; ++index) {
      values[index] = table.first({values[index], index});
    }
    return;
  }

  job.trace("refine/buckets");
  const std::size_t buckets = std::size_t{1}
                              << std::min<int>(kMostBucketBits, std::bit_width(size / grain));
  const auto bucket_of = [mask = buckets - 1](std::uint32_t value) { return value & mask; };
  const bool is_shared = size > job.serial_steps();
  const Chunks chunks{size, is_shared ? std::max(grain, size / (4 * job.threads()) + 1) : size};
  auto cursors = job.zeroed<std::uint32_t>(chunks.count() * buckets);
  job.run(chunks, [&](Chunk chunk) {
    std::uint32_t* const counts = cursors.data() + chunk.index * buckets;
    for (std::size_t index = chunk.begin; index < chunk.end; ++index)
      ++counts[bucket_of(values[index])];
  });
  std::vector<std::uint32_t> starts(buckets + 1);
  std::uint32_t total = 0;
  for (std::size_t bucket = 0; bucket < buckets; ++bucket) {
    for (std::size_t cursor = bucket; cursor < cursors.size(); cursor += buckets) {
      total += std::exchange(cursors[cursor], total);
    }
    starts[bucket + 1] = total;
  }

  auto scattered = job.buffer<IndexedValue>(size);
  job.run(chunks, [&](Chunk chunk) {
    std::uint32_t* const own = cursors.data() + chunk.index * buckets;
    for (auto index = static_cast<std::uint32_t>(chunk.begin); index < chunk.end; ++index) {
      const std::uint32_t value = std::exchange(values[index], index);
      scattered[own[bucket_of(value)]++] = {value, index};
    }
  });

  std::vector<FirstIndices> tables(job.threads());
  job.run({buckets, is_shared ? 1 : buckets}, [&](Chunk chunk) {
    FirstIndices table = std::move(tables[chunk.worker]);
    for (std::size_t bucket = chunk.begin; bucket < chunk.end; ++bucket) {
      const std::span entries(scattered.data() + starts[bucket],
                              scattered.data() + starts[bucket + 1]);
      table.clear(entries.size(), job);
      for (const IndexedValue entry : entries) {
        const std::uint32_t first = table.first(entry);
        if (first != entry.index) values[entry.index] = first;
      }
    }
    tables[chunk.worker] = std::move(table);
  });
}

}  // namespace nerode::kernels
