// The tokens of Mata's format, one logical line at a time, and the spelling of a name as one token.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "formats/source.h"

namespace nerode::io {

struct Token {
  /// A sign is one of `&|!()`. A character class is `[…]` with its brackets.
  enum Kind { word, quoted, sign, character_class, line_end };

  Kind kind = line_end;
  /// Without quotes and escapes. Valid until the next token is taken.
  std::string_view text;
  /// The token as it is written.
  std::string_view written;

  [[nodiscard]] const char* where() const { return written.data(); }
  [[nodiscard]] bool is_name() const { return kind == word || kind == quoted; }
  [[nodiscard]] bool is(char which) const { return kind == sign && text[0] == which; }
  /// For messages.
  [[nodiscard]] std::string described() const {
    return kind == line_end ? "the end of the line" : shown(written);
  }
};

class Lexer {
 public:
  /// `text` is a part of the source. With `classes`, `[` opens a character class.
  Lexer(const Source& source, std::string_view text, bool classes = false)
      : source_(source), rest_(text), classes_(classes) {}

  [[nodiscard]] const Source& source() const { return source_; }
  /// What has not been taken yet.
  [[nodiscard]] std::string_view rest() const { return rest_; }
  void rewind(std::string_view rest) { rest_ = rest; }

  /// Skips blanks, comments and `\` at the end of a line. Taking line_end starts the next line.
  Token next();

 private:
  Token take(Token::Kind kind, std::size_t length);
  Token take_word();
  Token take_quoted(std::string_view opening, std::string_view closing);
  Token take_class();

  const Source& source_;
  std::string_view rest_;
  bool classes_;
  std::string unescaped_;
};

/// Whether `byte` is ASCII and has no special meaning anywhere in a word.
[[nodiscard]] inline bool is_plain_byte(char byte) {
  constexpr std::uint64_t kSpecial = 1ULL << '!' | 1ULL << '"' | 1ULL << '#' | 1ULL << '%' |
                                     1ULL << '&' | 1ULL << '(' | 1ULL << ')';
  if (byte <= ' ' || !is_ascii(byte)) return false;
  if (byte < '@') return (kSpecial >> byte & 1) == 0;
  return byte != '@' && byte != '\\' && byte != '|' && byte != 0x7F;
}

/// Whether the line that ends at `line_feed` may go on in the next one.
[[nodiscard]] bool may_continue(const char* begin, const char* line_feed);

/// Throws if `token` is like `a@x`, a symbol on a track of a transducer.
void refuse_track(const Source& source, const Token& token);

/// `name` as one token, in quotes if it needs them.
[[nodiscard]] std::string as_token(std::string_view name);
[[nodiscard]] std::string as_quoted_token(std::string_view name);

}  // namespace nerode::io
