// Short pieces of output that are written with whole-word stores, which may run past their ends.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cstdint>
#include <cstring>
#include <string_view>

namespace nerode::io {

/// The digits of a number. Up to eight are looked up in two halves, as the bytes of one word.
class Decimal {
 public:
  static constexpr std::size_t kRoom = 10;

  explicit Decimal(std::uint32_t number) : number_(number) {
    static_assert(std::endian::native == std::endian::little);
    if (number >= kLong) return;
    const std::uint64_t ones =
        kFourDigits[number / 10'000] | std::uint64_t{kFourDigits[number % 10'000]} << 32;
    const unsigned zeros = static_cast<unsigned>(std::countr_zero(ones | 1ULL << 56)) / 8;
    digits_ = (ones | 0x3030'3030'3030'3030) >> 8 * zeros;
    size_ = 8 - zeros;
  }

  /// Needs kRoom bytes, and returns the end of the digits.
  char* put(char* out) const {
    if (number_ >= kLong) return std::to_chars(out, out + kRoom, number_).ptr;
    std::memcpy(out, &digits_, sizeof digits_);
    return out + size_;
  }

 private:
  static constexpr std::uint32_t kLong = 100'000'000;
  static constexpr auto kFourDigits = [] {
    std::array<std::uint32_t, 10'000> table = {};
    std::uint32_t* const words = table.data();
    for (std::uint32_t number = 1; number < 10'000; ++number) {
      words[number] = words[number / 10] >> 8 | number % 10 << 24;
    }
    return table;
  }();

  std::uint32_t number_;
  std::uint32_t size_ = 0;
  std::uint64_t digits_ = 0;
};

/// A view of a text that is written many times.
class Padded {
 public:
  explicit Padded(std::string_view text) : text_(text) {
    if (!text.empty()) std::memcpy(&head_, text.data(), std::min(text.size(), sizeof head_));
  }

  [[nodiscard]] std::size_t room() const { return text_.size() + sizeof head_; }
  /// Needs room() bytes, and returns the end of the text.
  char* put(char* out) const {
    const std::size_t size = text_.size();
    if (size <= sizeof head_) [[likely]] {
      std::memcpy(out, &head_, sizeof head_);
    } else {
      std::memcpy(out, text_.data(), size);
    }
    return out + size;
  }

 private:
  std::string_view text_;
  std::uint64_t head_ = 0;
};

}  // namespace nerode::io
