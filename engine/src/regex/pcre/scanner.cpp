#include "regex/pcre/scanner.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "core/characters.h"
#include "formats/source.h"
#include "regex/pcre/unicode.h"

namespace nerode::regex {

std::optional<CharSet> ascii_class(std::string_view name) {
  if (name == "ascii") return CharSet(0, 0x7F);
  const auto pairs = ranges_of_class(name);
  if (!pairs) return std::nullopt;
  return CharSet::of_pairs(std::u32string(pairs->begin(), pairs->end()));
}

std::optional<CharSet> PatternScanner::named_class(std::string_view name) const {
  if (flags.unicode_classes) {
    if (auto set = unicode_class(name)) return set;
  }
  return ascii_class(flags.caseless && (name == "upper" || name == "lower") ? "alpha" : name);
}

bool PatternScanner::take(std::string_view sign) {
  if (!rest().starts_with(sign)) return false;
  place_ += sign.size();
  return true;
}

std::string_view PatternScanner::take_until(char closer, std::size_t begin) {
  const std::size_t length = rest().find(closer);
  if (length == std::string_view::npos) {
    builder_.fail(begin, fmt::format("'{}' is missing after this", closer));
  }
  return text_.substr(std::exchange(place_, place_ + length + 1), length);
}

bool PatternScanner::take_quotation_mark() {
  if (take("\\E")) {
    is_quoting_ = false;
    return true;
  }
  if (is_quoting_ || !take("\\Q")) return false;
  is_quoting_ = true;
  return true;
}

bool PatternScanner::take_ignored() {
  const std::size_t begin = place_;
  if (take("(?#")) {
    take_until(')', begin);
    return true;
  }
  if (!flags.extended) return false;
  if (take("#")) {
    skip(std::min(rest().find('\n'), rest().size()));
    return true;
  }
  if (CharSet::of_pairs(U"\t\r  \x85\x85\x200E\x200F\x2028\x2029").contains(read_literal())) {
    return true;
  }
  place_ = begin;
  return false;
}

void PatternScanner::refuse(std::size_t begin, std::string_view construct) const {
  builder_.fail(begin, fmt::format("{} is not supported", construct));
}

CharSet PatternScanner::read_set(std::uint32_t groups) {
  if (!is_quoting_) {
    CharSet in_line = ~CharSet('\n', '\n');
    if (take(".")) return flags.dot_all ? ~CharSet() : in_line;
    if (!rest().starts_with("\\N{U+") && take("\\N")) return in_line;
    if (flags.bytes && take("\\C")) return ~CharSet();
    if (rest().starts_with('[')) return read_class();
    if (auto set = take_set_escape()) return std::move(*set);
  }
  const char32_t code = read_character(groups);
  return with_cases({code, code});
}

char32_t PatternScanner::read_literal() {
  if (flags.bytes) return static_cast<unsigned char>(text_[place_++]);
  const std::size_t length = io::character_length(rest());
  if (length == 0) builder_.fail(place_, "this byte is not UTF-8; --bytes reads bytes");
  return io::code_point(text_.substr(std::exchange(place_, place_ + length), length));
}

// `groups` is absent in a class.
char32_t PatternScanner::read_character(std::optional<std::uint32_t> groups) {
  const std::size_t begin = place_;
  if (is_quoting_ || !take("\\")) return read_literal();
  if (rest().empty()) builder_.fail(begin, "the pattern ends in a backslash");
  if (!io::is_alphanumeric(rest()[0])) return read_literal();
  if (io::is_digit(rest()[0])) return read_numeric_escape(begin, groups);
  if (take("x{") || take("N{U+") || take("u{")) return read_braced_code(16, begin);
  if (take("o{")) return read_braced_code(8, begin);
  if (take("x")) return read_digits(16, 2);
  if (take("u")) {
    const char32_t code = read_digits(16, 4);
    if (place_ != begin + 6) builder_.fail(begin, "\\u needs four hexadecimal digits");
    return checked(code, begin);
  }
  if (take("c")) {
    if (rest().empty() || rest()[0] < ' ' || rest()[0] > '~') {
      builder_.fail(begin, "\\c needs a printable ASCII character");
    }
    const char32_t code = read_literal();
    return (code >= 'a' && code <= 'z' ? code - 0x20 : code) ^ 0x40;
  }
  if (take("g<") || take("g'")) refuse(begin, "recursion");
  if (take("g") || take("k")) refuse(begin, "a back-reference");
  if (take("X")) refuse(begin, "\\X, the atomic group for a grapheme cluster,");
  if (take("C")) refuse(begin, "\\C, a byte inside a character,");
  const std::size_t control = std::string_view("abtnfre").find(text_[place_++]);
  if (control != std::string_view::npos) return U"\a\b\t\n\f\r\x1B"[control];
  builder_.fail(begin, fmt::format("there is no escape {}{}", text_.substr(begin, 2),
                                   groups ? "" : " in a class"));
}

char32_t PatternScanner::read_numeric_escape(std::size_t begin,
                                             std::optional<std::uint32_t> groups) {
  const char first = rest()[0];
  if (groups && first != '0') {
    std::uint32_t number = kUnbounded;
    std::from_chars(rest().data(), rest().data() + rest().size(), number);
    if (number < 10 || first >= '8' || number <= *groups) refuse(begin, "a back-reference");
  }
  return first >= '8' ? read_literal() : checked(read_digits(8, 3), begin);
}

// No digit gives 0, and too many give no code point.
char32_t PatternScanner::read_digits(int base, std::size_t most) {
  const std::string_view digits = rest().substr(0, most);
  std::uint32_t code = 0;
  const auto [end, error] =
      std::from_chars(digits.data(), digits.data() + digits.size(), code, base);
  skip(end - digits.data());
  return error == std::errc::result_out_of_range ? kUnbounded : code;
}

char32_t PatternScanner::read_braced_code(int base, std::size_t begin) {
  const std::size_t digits = place_;
  const char32_t code = read_digits(base, std::string_view::npos);
  if (place_ == digits || !take("}")) {
    builder_.fail(begin, fmt::format("this escape needs {} digits and then '}}'",
                                     base == 8 ? "octal" : "hexadecimal"));
  }
  return checked(code, begin);
}

char32_t PatternScanner::checked(char32_t code, std::size_t begin) const {
  if (flags.bytes && code > 0xFF) builder_.fail(begin, "this escape is more than a byte");
  if (!is_character(code)) builder_.fail(begin, "this escape is no Unicode character");
  return code;
}

std::optional<CharSet> PatternScanner::take_set_escape() {
  const std::size_t begin = place_;
  if (rest().size() < 2 || rest()[0] != '\\' ||
      std::string_view("dDsSwWhHvVpP").find(rest()[1]) == std::string_view::npos) {
    return std::nullopt;
  }
  const char letter = static_cast<char>(rest()[1] | 0x20);
  bool is_negated = letter != rest()[1];
  skip(2);
  std::optional<CharSet> set;
  if (letter == 'p') {
    std::string_view name = rest().substr(0, 1);
    skip(name.size());
    if (name == "{") {
      is_negated ^= take("^");
      name = take_until('}', begin);
    }
    set = property_named(name);
    if (!set) builder_.fail(begin, "there is no Unicode property " + io::shown(name));
  } else if (letter == 'h' || letter == 'v') {
    set = letter == 'h' ? horizontal_spaces() : vertical_spaces();
  } else {
    set = named_class(letter == 'd' ? "digit" : letter == 's' ? "space" : "word");
  }
  return is_negated ? ~set.value() : set;
}

// The length of the `[:…:]`, `[.….]` or `[=…=]` that comes next, or 0.
std::size_t PatternScanner::posix_item_length() const {
  const std::string_view text = rest();
  if (!text.starts_with("[:") && !text.starts_with("[.") && !text.starts_with("[=")) return 0;
  for (std::size_t index = 2; index + 1 < text.size(); ++index) {
    const char next = text[index + 1];
    if (text[index] == ']' || (text[index] == '[' && next == text[1])) break;
    if (text[index] == text[1] && next == ']') return index + 2;
    if (text[index] == '\\' && (next == ']' || next == '\\')) ++index;
  }
  return 0;
}

std::optional<CharSet> PatternScanner::take_posix_class() {
  const std::size_t length = posix_item_length();
  if (length == 0) return std::nullopt;
  if (rest()[1] != ':') builder_.fail(place_, "a collating element needs --syntax posix");
  std::string_view name = rest().substr(2, length - 4);
  const bool is_negated = name.starts_with('^');
  name.remove_prefix(is_negated ? 1 : 0);
  const auto set = named_class(name);
  if (!set) builder_.fail(place_, "there is no class " + io::shown(name));
  skip(length);
  return is_negated ? ~*set : *set;
}

bool PatternScanner::take_ignored_in_class() {
  return take_quotation_mark() ||
         (!is_quoting_ && flags.extended_more && (take(" ") || take("\t")));
}

// As in Perl, a hyphen beside a set such as \w is itself.
CharSet PatternScanner::read_class() {
  const std::size_t begin = place_;
  if (posix_item_length() != 0) {
    builder_.fail(begin, "a POSIX class stands inside brackets, as in [[:alpha:]]");
  }
  skip(1);
  const auto take_sign = [this](std::string_view sign) {
    while (take_ignored_in_class()) continue;
    return !is_quoting_ && take(sign);
  };
  const auto take_set = [this]() -> std::optional<CharSet> {
    if (is_quoting_) return std::nullopt;
    return rest().starts_with('[') ? take_posix_class() : take_set_escape();
  };
  const bool is_negated = take_sign("^");
  // Only the listed characters have other cases.
  std::vector<CharSet::Range> listed;
  CharSet sets;
  bool may_begin_range = take_sign("]");
  if (may_begin_range) listed.push_back({']', ']'});
  bool has_hyphen = false;
  while (!take_sign("]")) {
    if (rest().empty()) builder_.fail(begin, "this '[' is never closed");
    const std::size_t item = place_;
    if (std::exchange(may_begin_range, false) && take_sign("-")) {
      has_hyphen = true;
    } else if (const auto set = take_set()) {
      sets = sets | *set;
      if (std::exchange(has_hyphen, false)) listed.push_back({'-', '-'});
    } else if (const char32_t code = read_character({}); std::exchange(has_hyphen, false)) {
      if (code < listed.back().first) builder_.fail(item, "this range ends before it begins");
      listed.back().last = code;
    } else {
      listed.push_back({code, code});
      may_begin_range = true;
    }
  }
  if (has_hyphen) listed.push_back({'-', '-'});
  const CharSet all = with_cases(CharSet(std::move(listed))) | sets;
  return is_negated ? ~all : all;
}

CharSet PatternScanner::with_cases(const CharSet& set) const {
  if (!flags.caseless) return set;
  if (!flags.bytes) return with_other_cases(set);
  const CharSet ascii(0, 0x7F);
  return set | (with_other_cases(set & ascii) & ascii);
}

}  // namespace nerode::regex
