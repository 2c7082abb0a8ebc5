// The explorer's map from keys to ids: an open-addressing table of 32-bit tags, or, for one-word
// keys that fill much of their range, a plain array.
//
// A one-word key is its own tag. A longer one is tagged by a hash, and the caller confirms a match.
// No tag is 0.
#pragma once

#include <cstdint>

#include "core/job.h"
#include "kernels/hashing.h"

namespace nerode::kernels {

class KeyIndex {
 public:
  static std::uint64_t slot_of(std::uint32_t tag, State id) {
    return std::uint64_t{tag} << 32 | id;
  }
  static std::uint32_t tag_in(std::uint64_t slot) { return static_cast<std::uint32_t>(slot >> 32); }
  static State id_in(std::uint64_t slot) { return static_cast<State>(slot); }

  /// By value, so that a probing loop keeps it in registers. An empty slot is 0.
  struct Table {
    [[nodiscard]] std::size_t home(std::uint32_t tag) const {
      return (tag * kGoldenRatio) >> shift;
    }
    [[nodiscard]] std::size_t after(std::size_t position) const { return (position + 1) & mask; }

    std::uint64_t* slots;
    std::size_t mask;
    int shift;
  };

  /// `key_bound` is 0 unless the keys are single words below it.
  KeyIndex(std::size_t key_bound, bool starts_direct, Job& job)
      : key_bound_(key_bound), starts_direct_(starts_direct), job_(job) {}

  /// Makes room for `total` keys. `one_word_keys` are those stored so far, if there is a key bound.
  void reserve(std::size_t total, std::span<const std::uint32_t> one_word_keys) {
    if (!is_direct() && 2 * total > slots_.size()) grow(total, one_word_keys);
  }

  [[nodiscard]] bool is_direct() const { return !direct_.empty(); }
  /// The complement of each key's id, so that fresh memory reads as kNoState.
  [[nodiscard]] std::uint32_t* direct() { return direct_.data(); }
  [[nodiscard]] Table table();

 private:
  void grow(std::size_t total, std::span<const std::uint32_t> one_word_keys);

  std::size_t key_bound_;
  bool starts_direct_;
  Job& job_;
  Buffer<std::uint64_t> slots_;
  Buffer<std::uint32_t> direct_;
};

}  // namespace nerode::kernels
