#include "command/spelling.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <map>

#include "nerode/core/errors.h"
#include "nerode/ops/words.h"
#include "support/text.h"

namespace nerode::cli {
namespace {

std::string shown_symbol(std::string_view name) {
  std::string shown = printable(name);
  for (std::size_t space = 0; (space = shown.find(' ', space)) != std::string::npos;) {
    shown.replace(space, 1, "\\x20");
  }
  return shown;
}

}  // namespace

std::vector<std::string> shown_symbols(std::span<const Symbol> word, const Alphabet& alphabet) {
  std::vector<std::string> names;
  for (const Symbol symbol : word) names.push_back(shown_symbol(alphabet.name(symbol)));
  return names;
}

std::string shown_word(std::span<const Symbol> word, const Alphabet& alphabet) {
  if (word.empty()) return alphabet.find("%") ? "''" : "%";
  return join(shown_symbols(word, alphabet), " ");
}

}  // namespace nerode::cli
