#include "formats/fields.h"

#include "formats/source.h"

namespace nerode::io {
namespace {

bool is_quoted_field(std::string_view field) {
  return field.size() >= 2 && field.front() == '"' && field.back() == '"';
}

}  // namespace

std::string as_field(std::string_view name, std::string_view separators, bool reserved) {
  const auto is_unsafe = [separators](std::string_view character) {
    return blank_length(character) != 0 || (!is_ascii(character[0]) && arrow_length(character)) ||
           character.find_first_of(separators) != std::string_view::npos;
  };
  if (!reserved && !name.empty() && !is_quoted_field(name) && !is_epsilon_sign(name) &&
      with_byte_escapes(name, is_unsafe) == name) {
    return std::string(name);
  }
  const auto in_quotes = [&](std::string_view character) {
    return character == "\\" || is_unsafe(character);
  };
  return '"' + with_byte_escapes(name, in_quotes) + '"';
}

std::string name_in_field(std::string_view field) {
  if (!is_quoted_field(field)) return std::string(field);
  std::string name;
  for (field = field.substr(1, field.size() - 2); !field.empty();) {
    const auto byte = escaped_byte(field);
    name += byte.value_or(field[0]);
    field.remove_prefix(byte ? kByteEscapeLength : 1);
  }
  return name;
}

}  // namespace nerode::io
