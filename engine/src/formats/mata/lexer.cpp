#include "formats/mata/lexer.h"

namespace nerode::io {
namespace {

// Word processors turn straight quotes into these.
constexpr std::string_view kCurlyOpening = "“";
constexpr std::string_view kCurlyClosing = "”";

bool is_sign(char byte) {
  return byte == '&' || byte == '|' || byte == '!' || byte == '(' || byte == ')';
}

// The length of a `\` that ends its line, with that line's end; or 0.
std::size_t continuation_length(std::string_view text) {
  if (!text.starts_with('\\')) return 0;
  std::size_t length = 1;
  while (const std::size_t blank = blank_length(text.substr(length))) length += blank;
  if (length == text.size()) return length;
  return text[length] == '\n' ? length + 1 : 0;
}

}  // namespace

Token Lexer::next() {
  while (!rest_.empty()) {
    const char first = rest_[0];
    if (is_plain_byte(first)) return classes_ && first == '[' ? take_class() : take_word();
    if (const std::size_t skipped = blank_length(rest_) + continuation_length(rest_)) {
      rest_.remove_prefix(skipped);
    } else if (first == '\n' || first == '#') {
      return {Token::line_end, {}, take_line(rest_).substr(0, 0)};
    } else if (is_sign(first)) {
      return take(Token::sign, 1);
    } else if (first == '"') {
      return take_quoted("\"", "\"");
    } else {
      return rest_.starts_with(kCurlyOpening) ? take_quoted(kCurlyOpening, kCurlyClosing)
                                              : take_word();
    }
  }
  return take(Token::line_end, 0);
}

Token Lexer::take(Token::Kind kind, std::size_t length) {
  const std::string_view text = rest_.substr(0, length);
  rest_.remove_prefix(length);
  return {kind, text, text};
}

Token Lexer::take_word() {
  std::size_t length = 0;
  while (length < rest_.size() && is_plain_byte(rest_[length])) ++length;
  if (length == rest_.size() || rest_[length] == ' ' || rest_[length] == '\n') {
    return take(Token::word, length);
  }
  unescaped_ = rest_.substr(0, length);
  for (; length < rest_.size(); ++length) {
    const std::string_view ahead = rest_.substr(length);
    if (ahead[0] == '\n' || ahead[0] == '#' || is_sign(ahead[0]) || blank_length(ahead) != 0 ||
        continuation_length(ahead) != 0) {
      break;
    }
    if (ahead[0] == '"') source_.fail(ahead.data(), "a quote must be at the start of a name");
    if (is_control(ahead[0])) {
      source_.fail(ahead.data(), "stray control character " + shown(ahead.substr(0, 1)));
    }
    if (ahead[0] == '\\' && ahead.size() > 1 &&
        std::string_view("&|!()\"#%@\\").find(ahead[1]) != std::string_view::npos) {
      ++length;
    }
    unescaped_ += rest_[length];
  }
  Token token = take(Token::word, length);
  if (unescaped_.size() != length) token = {Token::quoted, unescaped_, token.written};
  return token;
}

Token Lexer::take_quoted(std::string_view opening, std::string_view closing) {
  unescaped_.clear();
  std::string_view ahead = rest_.substr(opening.size());
  while (!ahead.starts_with(closing)) {
    if (ahead.empty() || ahead[0] == '\n') source_.fail(rest_.data(), "this quote is never closed");
    if (const auto byte = escaped_byte(ahead)) {
      unescaped_ += *byte;
      ahead.remove_prefix(kByteEscapeLength);
      continue;
    }
    if (ahead.starts_with("\\\"") || ahead.starts_with("\\\\")) ahead.remove_prefix(1);
    unescaped_ += ahead[0];
    ahead.remove_prefix(1);
  }
  Token token = take(Token::quoted, rest_.size() - ahead.size() + closing.size());
  token.text = unescaped_;
  return token;
}

Token Lexer::take_class() {
  for (std::size_t index = 1; index < rest_.size() && rest_[index] != '\n'; ++index) {
    if (rest_[index] == ']') return take(Token::character_class, index + 1);
    if (rest_[index] == '\\' && rest_.substr(index + 1, 1) != "\n") ++index;
  }
  source_.fail(rest_.data(), "this '[' is never closed");
}

bool may_continue(const char* begin, const char* line_feed) {
  const char* last = line_feed;
  while (last != begin && last[-1] != '\n' && (last[-1] <= ' ' || !is_ascii(last[-1]))) --last;
  return last != begin && last[-1] == '\\' && trimmed(between(last, line_feed)).empty();
}

void refuse_track(const Source& source, const Token& token) {
  if (token.kind != Token::word || token.text.find('@', 1) >= token.text.size() - 1) return;
  source.fail(token.where(),
              shown(token.text) + " names a track of a transducer, which nerode does not read");
}

std::string as_token(std::string_view name) {
  const auto is_special = [](std::string_view character) {
    return is_ascii(character[0]) ? !is_plain_byte(character[0]) : blank_length(character) != 0;
  };
  if (!name.empty() && name[0] != '[' && name.back() != ',' && !is_epsilon_sign(name) &&
      !name.starts_with(kCurlyOpening) && arrow_length(name) != name.size() &&
      with_byte_escapes(name, is_special) == name) {
    return std::string(name);
  }
  return as_quoted_token(name);
}

std::string as_quoted_token(std::string_view name) {
  std::string inside;
  for (const char byte : name) {
    if (byte == '"' || byte == '\\') inside += '\\';
    inside += byte;
  }
  return '"' + with_byte_escapes(inside) + '"';
}

}  // namespace nerode::io
