// A JSON value as one line of text, spaced as {"a": [1, 2]}. It keeps the JSON library out of
// headers, and a list of a million names costs its text alone.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace nerode::cli {

class Json {
 public:
  using Fields = std::vector<std::pair<std::string, Json>>;

  /// null
  Json() = default;
  [[nodiscard]] static Json boolean(bool value);
  [[nodiscard]] static Json count(std::size_t value);
  [[nodiscard]] static Json real(double value);
  /// A byte that is not UTF-8 becomes the four characters \xNN.
  [[nodiscard]] static Json string(std::string_view value);
  [[nodiscard]] static Json strings(const std::vector<std::string>& values);
  [[nodiscard]] static Json array(const std::vector<Json>& values);
  [[nodiscard]] static Json object(const Fields& fields);

  [[nodiscard]] const std::string& text() const { return text_; }

 private:
  explicit Json(std::string text) : text_(std::move(text)) {}

  std::string text_ = "null";
};

}  // namespace nerode::cli
