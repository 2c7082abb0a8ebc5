// The names of an automaton's states. Immutable; copies and selections share their text.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "nerode/core/ids.h"
#include "nerode/detail/buffer.h"

namespace nerode {

class Names {
 public:
  /// No names: any number of states, shown as q0, q1, …. Writers number them in their own way.
  Names() = default;
  /// The caller keeps names distinct, here and below.
  explicit Names(std::span<const std::string> names);
  /// State i is text[ends[i - 1], ends[i]).
  Names(detail::Buffer<char> text, detail::Buffer<std::uint64_t> ends);
  /// State i is `prefix` followed by numbers[i] in decimal, or by i where `numbers` is empty.
  Names(std::string prefix, detail::Buffer<std::uint32_t> numbers);

  [[nodiscard]] bool is_anonymous() const { return !text_ && !prefix_; }
  [[nodiscard]] std::string operator[](State state) const;
  /// The first state below `num_states` with this name. Takes linear time.
  [[nodiscard]] std::optional<State> find(std::string_view name, std::size_t num_states) const;
  /// The names of `states`, in that order. No names stay no names.
  [[nodiscard]] Names select(detail::Buffer<State> states) const;

  /// Whether each name is prefix() followed by number(state). Otherwise it is text(state).
  [[nodiscard]] bool is_numbered() const { return !text_; }
  [[nodiscard]] std::string_view prefix() const {
    return prefix_ ? std::string_view(*prefix_) : "q";
  }
  [[nodiscard]] std::uint32_t number(State state) const {
    return index_ ? (*index_)[state] : state;
  }
  [[nodiscard]] std::string_view text(State state) const {
    const std::uint32_t entry = number(state);
    const std::uint64_t begin = entry == 0 ? 0 : text_->ends[entry - 1];
    return {text_->chars.data() + begin, text_->ends[entry] - begin};
  }

 private:
  struct Text {
    detail::Buffer<char> chars;
    detail::Buffer<std::uint64_t> ends;
  };

  std::shared_ptr<const Text> text_;
  std::shared_ptr<const std::string> prefix_;
  std::shared_ptr<const detail::Buffer<std::uint32_t>> index_;
};

}  // namespace nerode
