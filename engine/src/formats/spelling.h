// Short pieces of output that are written with whole-word stores, which may run past their ends.
#pragma once

#include <bit>
#include <charconv>
#include <cstdint>
#include <cstring>
#include <string>
#include <utility>

namespace nerode::io {

/// The digits of a number. Up to eight are found together, in the bytes of one word.
class Decimal {
 public:
  static constexpr std::size_t kRoom = 10;

  explicit Decimal(std::uint32_t number) : number_(number) {
    static_assert(std::endian::native == std::endian::little);
    // Each step halves the lanes. The products divide by 100 and by 10.
    const std::uint64_t fours = number / 10'000 | std::uint64_t{number % 10'000} << 32;
    const std::uint64_t hundreds = (fours * 10'486 >> 20) & 0x7F'0000'007F;
    const std::uint64_t twos = hundreds | (fours - 100 * hundreds) << 16;
    const std::uint64_t tens = (twos * 103 >> 10) & 0x000F'000F'000F'000F;
    const std::uint64_t ones = tens | (twos - 10 * tens) << 8;
    const int zeros = std::countr_zero(ones | 1ULL << 56) / 8;
    digits_ = (ones | 0x3030'3030'3030'3030) >> 8 * zeros;
    size_ = 8 - zeros;
  }

  /// Needs kRoom bytes, and returns the end of the digits.
  char* put(char* out) const {
    if (number_ >= 100'000'000) return std::to_chars(out, out + kRoom, number_).ptr;
    std::memcpy(out, &digits_, sizeof digits_);
    return out + size_;
  }

 private:
  std::uint32_t number_;
  std::uint32_t size_;
  std::uint64_t digits_;
};

/// A text that is written many times.
class Padded {
 public:
  explicit Padded(std::string text) : size_(text.size()), bytes_(std::move(text)) {
    if (size_ < kShort) bytes_.resize(kShort);
  }

  [[nodiscard]] std::size_t room() const { return bytes_.size(); }
  /// Needs room() bytes, and returns the end of the text.
  char* put(char* out) const {
    const std::size_t size = size_;
    if (size <= kShort) {
      std::memcpy(out, bytes_.data(), kShort);
    } else {
      std::memcpy(out, bytes_.data(), size);
    }
    return out + size;
  }

 private:
  static constexpr std::size_t kShort = 8;

  std::size_t size_;
  std::string bytes_;
};

}  // namespace nerode::io
