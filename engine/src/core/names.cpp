#include "nerode/core/names.h"

#include <charconv>

namespace nerode {

Names::Names(std::span<const std::string> names) {
  Text text;
  for (const std::string& name : names) {
    text.chars.append(name);
    text.ends.push_back(text.chars.size());
  }
  text_ = std::make_shared<const Text>(std::move(text));
}

Names::Names(detail::Buffer<char> text, detail::Buffer<std::uint64_t> ends)
    : text_(std::make_shared<const Text>(Text{std::move(text), std::move(ends)})) {}

Names::Names(std::string prefix, detail::Buffer<std::uint32_t> numbers)
    : prefix_(std::make_shared<const std::string>(std::move(prefix))) {
  if (!numbers.empty()) {
    index_ = std::make_shared<const detail::Buffer<std::uint32_t>>(std::move(numbers));
  }
}

std::string Names::operator[](State state) const {
  if (is_numbered()) return std::string(prefix()) + std::to_string(number(state));
  return std::string(text(state));
}

std::optional<State> Names::find(std::string_view name, std::size_t num_states) const {
  std::uint32_t wanted = 0;
  if (is_numbered()) {
    if (!name.starts_with(prefix())) return std::nullopt;
    const std::string_view digits = name.substr(prefix().size());
    std::from_chars(digits.data(), digits.data() + digits.size(), wanted);
    if (digits != std::to_string(wanted)) return std::nullopt;
  }
  for (State state = 0; state < num_states; ++state) {
    if (is_numbered() ? number(state) == wanted : text(state) == name) return state;
  }
  return std::nullopt;
}

Names Names::select(detail::Buffer<State> states) const {
  if (is_anonymous()) return {};
  if (index_) {
    for (State& state : states) state = number(state);
  }
  Names selected = *this;
  selected.index_ = std::make_shared<const detail::Buffer<std::uint32_t>>(std::move(states));
  return selected;
}

}  // namespace nerode
