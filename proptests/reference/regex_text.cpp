// Regular expressions in Forlan's syntax, by recursive descent.
#include <cctype>
#include <stdexcept>

#include "reference/regex.h"

namespace nerode::reference {
namespace {

bool is_letter_or_digit(char character) {
  return std::isalnum(static_cast<unsigned char>(character)) != 0;
}

class RegexReader {
 public:
  explicit RegexReader(std::string_view text) : rest_(text) {}

  Regex whole() {
    Regex regex = sum();
    if (peek() != '\0') refuse();
    return regex;
  }

 private:
  Regex sum() {
    Regex left = catenation();
    while (take('+')) left = {Regex::sum, {}, {left, catenation()}};
    return left;
  }

  Regex catenation() {
    Regex left = closure();
    while (peek() != '\0' && peek() != '+' && peek() != ')') {
      left = {Regex::catenation, {}, {left, closure()}};
    }
    return left;
  }

  Regex closure() {
    Regex regex = atom();
    while (take('*')) regex = {Regex::closure, {}, {regex}};
    return regex;
  }

  Regex atom() {
    if (take('$')) return {};
    if (take('%')) return Regex::of({});
    if (take('"')) return Regex::of({quoted_name()});
    if (!take('(')) return Regex::of({symbol()});
    Regex regex = sum();
    if (!take(')')) refuse();
    return regex;
  }

  Symbol symbol() {
    const char first = peek();
    if (is_letter_or_digit(first) && take(first)) return {first};
    if (!take('<')) refuse();
    Symbol name = "<";
    while (!take('>')) name += take(',') ? "," : symbol();
    return name + '>';
  }

  Symbol quoted_name() {
    Symbol name;
    for (; !rest_.starts_with('"'); rest_.remove_prefix(1)) {
      if (rest_.starts_with('\\')) rest_.remove_prefix(1);
      if (rest_.empty()) refuse();
      name += rest_.front();
    }
    rest_.remove_prefix(1);
    return name;
  }

  char peek() {
    while (!rest_.empty() && std::isspace(static_cast<unsigned char>(rest_.front())) != 0) {
      rest_.remove_prefix(1);
    }
    return rest_.empty() ? '\0' : rest_.front();
  }

  bool take(char wanted) {
    if (peek() != wanted) return false;
    rest_.remove_prefix(1);
    return true;
  }

  [[noreturn]] void refuse() const {
    throw std::invalid_argument(rest_.empty()
                                    ? "the expression ends too soon"
                                    : "cannot read the expression from " + std::string(rest_));
  }

  std::string_view rest_;
};

bool reads_as_itself(const Symbol& symbol) {
  try {
    return parse_regex(symbol).symbols == Word{symbol};
  } catch (const std::invalid_argument&) {
    return false;
  }
}

std::string show_regex_symbol(const Symbol& symbol) {
  if (reads_as_itself(symbol)) return symbol;
  std::string quoted = "\"";
  for (const char character : symbol) {
    if (character == '"' || character == '\\') quoted += '\\';
    quoted += character;
  }
  return quoted + '"';
}

std::string show_factor(const Regex& regex, bool under_star) {
  const bool is_sequence = regex.form == Regex::catenation || regex.symbols.size() > 1;
  const bool needs_parentheses = regex.form == Regex::sum || (under_star && is_sequence);
  return needs_parentheses ? '(' + show_regex(regex) + ')' : show_regex(regex);
}

}  // namespace

Regex parse_regex(std::string_view text) { return RegexReader(text).whole(); }

std::string show_regex(const Regex& regex) {
  const std::vector<Regex>& operands = regex.operands;
  if (regex.form == Regex::nothing) return "$";
  if (regex.form == Regex::sum) return show_regex(operands[0]) + " + " + show_regex(operands[1]);
  if (regex.form == Regex::closure) return show_factor(operands[0], true) + '*';
  if (regex.form == Regex::catenation) {
    return show_factor(operands[0], false) + show_factor(operands[1], false);
  }
  std::string text;
  for (const Symbol& symbol : regex.symbols) text += show_regex_symbol(symbol);
  return text.empty() ? "%" : text;
}

}  // namespace nerode::reference
