#include "kernels/simd/vector_kernels.h"
#include "nerode/detail/tuning.h"

#include <algorithm>
#include <array>

#include "containers/hashing.h"
#include "core/job.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/simd/vector_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace nerode::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

// A row of kStride words is one short vector, and looking up a zero byte costs less than a branch.
template <std::size_t kStride, std::size_t kBytes>
void unite_short_byte_rows(const SuccessorRows rows, const std::uint32_t* subsets,
                           std::size_t count, std::uint32_t* out) {
  const hn::CappedTag<std::uint32_t, kStride> tag;
  for (; count != 0; --count, subsets += rows.subset_words, out += rows.row_words) {
    const auto* const bytes = reinterpret_cast<const std::uint8_t*>(subsets);
    for (std::size_t word = 0; word < kStride; word += hn::Lanes(tag)) {
      const std::uint32_t* table = rows.words + word;
      auto united = hn::Zero(tag);
#pragma GCC unroll 4
      for (std::size_t byte = 0; byte < (kBytes != 0 ? kBytes : rows.subset_bytes);
           ++byte, table += 256 * kStride) {
        united = hn::Or(united, hn::LoadU(tag, table + bytes[byte] * kStride));
      }
      hn::StoreU(united, tag, out + word);
    }
  }
}

inline std::size_t list_rows(const SuccessorRows& rows, const std::uint32_t* subset,
                             std::uint32_t* offsets) {
  const auto* const bytes = reinterpret_cast<const std::uint8_t*>(subset);
  std::size_t count = 0;
  for (std::size_t byte = 0; byte < rows.subset_bytes; ++byte) {
    offsets[count] = static_cast<std::uint32_t>((256 * byte + bytes[byte]) * rows.stride);
    count += bytes[byte] != 0 ? 1 : 0;
  }
  for (std::size_t word = 0; rows.subset_bytes == 0 && word < rows.subset_words; ++word) {
    for (std::uint32_t bits = subset[word]; bits != 0; bits &= bits - 1) {
      offsets[count++] =
          static_cast<std::uint32_t>((32 * word + __builtin_ctz(bits)) * rows.stride);
    }
  }
  return count;
}

template <std::size_t kMostLanes>
void unite_listed_rows(const SuccessorRows rows, const std::uint32_t* subsets, std::size_t count,
                       std::uint32_t* out) {
  const hn::CappedTag<std::uint32_t, kMostLanes> tag;
  const std::size_t lanes = hn::Lanes(tag);
  std::uint32_t offsets[32 * kMostSubsetWords];
  for (; count != 0; --count, subsets += rows.subset_words, out += rows.row_words) {
    const std::size_t listed = list_rows(rows, subsets, offsets);
    std::size_t word = 0;
    for (; word + 2 * lanes <= rows.stride; word += 2 * lanes) {
      auto first = hn::Zero(tag);
      auto second = hn::Zero(tag);
      for (std::size_t row = 0; row < listed; ++row) {
        first = hn::Or(first, hn::LoadU(tag, rows.words + offsets[row] + word));
        second = hn::Or(second, hn::LoadU(tag, rows.words + offsets[row] + word + lanes));
      }
      hn::StoreU(first, tag, out + word);
      hn::StoreU(second, tag, out + word + lanes);
    }
    if (word == rows.stride) continue;
    auto last = hn::Zero(tag);
    for (std::size_t row = 0; row < listed; ++row) {
      last = hn::Or(last, hn::LoadU(tag, rows.words + offsets[row] + word));
    }
    hn::StoreU(last, tag, out + word);
  }
}

template <std::size_t kStride>
void unite_rows_from(const SuccessorRows& rows, const std::uint32_t* subsets, std::size_t count,
                     std::uint32_t* out) {
  if constexpr (kStride < kRowAlignment) {
    if (rows.stride > kStride) return unite_rows_from<2 * kStride>(rows, subsets, count, out);
  }
  if (rows.stride == kStride && rows.subset_bytes != 0) {
    return rows.subset_words == 1 ? unite_short_byte_rows<kStride, 4>(rows, subsets, count, out)
                                  : unite_short_byte_rows<kStride, 0>(rows, subsets, count, out);
  }
  unite_listed_rows<kStride>(rows, subsets, count, out);
}

void unite_rows(const SuccessorRows& rows, const std::uint32_t* subsets, std::size_t count,
                std::uint32_t* out) {
  unite_rows_from<1>(rows, subsets, count, out);
}

// Targets are read as signed, so that kNoState finds the zero before the digests.
template <std::size_t kWidth>
void sum_targets(const HashRound round, const State* row, std::size_t count, std::uint32_t* sums) {
  const std::size_t width = kWidth != 0 ? kWidth : round.width;
  std::array<std::uint32_t, kWidth> few_weights{};
  std::copy_n(round.weights, kWidth, few_weights.begin());
  const std::uint32_t* const weights = kWidth != 0 ? few_weights.data() : round.weights;
  std::size_t index = 0;
  // Four rows share each weight, and the overhead of the loop.
  for (; index + 4 <= count; index += 4, row += 4 * width) {
    std::array<std::uint32_t, 4> four{};
#pragma GCC unroll 2
    for (std::size_t column = 0; column < width; ++column) {
#pragma GCC unroll 4
      for (std::size_t lane = 0; lane < 4; ++lane) {
        four[lane] +=
            weights[column] * round.digests[static_cast<std::int32_t>(row[lane * width + column])];
      }
    }
    std::ranges::copy(four, sums + index);
  }
  for (; index < count; ++index, row += width) {
    std::uint32_t sum = 0;
    for (std::size_t column = 0; column < width; ++column) {
      sum += weights[column] * round.digests[static_cast<std::int32_t>(row[column])];
    }
    sums[index] = sum;
  }
}

void hash_round(const HashRound& round, std::size_t begin, std::size_t end) {
  constexpr std::size_t kBatch = 1024;
  const hn::ScalableTag<std::uint32_t> tag;
  const hn::Rebind<Digest, decltype(tag)> digest_tag;
  const auto own_weight = hn::Set(tag, round.own_weight);
  const auto sum_rows = round.width == 1   ? sum_targets<1>
                        : round.width == 2 ? sum_targets<2>
                                           : sum_targets<0>;
  std::uint32_t sums[kBatch];
  for (; begin < end; begin += kBatch) {
    const std::size_t count = std::min(kBatch, end - begin);
    sum_rows(round, round.table + begin * round.width, count, sums);
    std::uint32_t* const hashes = round.hashes + begin;
    Digest* const digests = round.next_digests + begin;
    std::size_t index = 0;
    for (; index + hn::Lanes(tag) <= count; index += hn::Lanes(tag)) {
      auto sum = hn::Add(hn::LoadU(tag, sums + index),
                         hn::Mul(hn::LoadU(tag, hashes + index), own_weight));
      sum = hn::Mul(hn::Xor(sum, hn::ShiftRight<15>(sum)), hn::Set(tag, kMix32));
      sum = hn::Xor(sum, hn::ShiftRight<14>(sum));
      hn::StoreU(sum, tag, hashes + index);
      hn::StoreU(hn::TruncateTo(digest_tag, sum), digest_tag, digests + index);
    }
    for (; index < count; ++index) {
      hashes[index] = mix32(sums[index] + hashes[index] * round.own_weight);
      digests[index] = digest_of(hashes[index]);
    }
  }
}

std::uint32_t* pack_words(const std::uint32_t* positions, const std::uint32_t* bits,
                          std::size_t count, std::uint32_t* out) {
// Below AVX-512, Highway compresses through a table that costs more than the plain loop.
#if HWY_TARGET == HWY_AVX3
  const hn::ScalableTag<std::uint32_t> tag;
  for (std::size_t index = 0; index < count; index += hn::Lanes(tag)) {
    const auto words = hn::LoadU(tag, bits + index);
    const auto kept = hn::And(hn::Ne(words, hn::Zero(tag)),
                              hn::FirstN(tag, std::min(count - index, hn::Lanes(tag))));
    hn::StoreInterleaved2(hn::Compress(hn::LoadU(tag, positions + index), kept),
                          hn::Compress(words, kept), tag, out);
    out += 2 * hn::CountTrue(tag, kept);
  }
#else
  for (std::size_t index = 0; index < count; ++index) {
    out[0] = positions[index];
    out[1] = bits[index];
    out += bits[index] != 0 ? 2 : 0;
  }
#endif
  return out;
}

constexpr VectorKernels kKernels{unite_rows, hash_round, pack_words};

}  // namespace nerode::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nerode {

const VectorKernels& vector_kernels(const Job& job) {
  static constexpr const VectorKernels* kBySet[] = {
      &HWY_STATIC_DISPATCH(kKernels), HWY_CHOOSE_SSE4(kKernels), HWY_CHOOSE_AVX2(kKernels),
      HWY_CHOOSE_AVX3(kKernels)};
  const auto set = static_cast<std::size_t>(
      std::min(job.tuning().instruction_set, detail::best_instruction_set()));
  job.trace(detail::Tuning::kInstructionSetPaths[set]);
  return kBySet[set] != nullptr ? *kBySet[set] : *kBySet[0];
}

}  // namespace nerode
#endif
