#include "regex/pcre/pcre_sets.h"

#include <fmt/core.h>

#include "core/characters.h"
#include "formats/source.h"
#include "regex/pcre/scanner.h"

namespace nerode::regex {
namespace {

std::string escaped_character(char32_t code, std::string_view special) {
  if (code == '\n' || code == '\r' || code == '\t') {
    return code == '\n' ? "\\n" : code == '\r' ? "\\r" : "\\t";
  }
  if (code > 0xFF) return fmt::format("\\x{{{:x}}}", std::uint32_t{code});
  if (code <= ' ' || code > '~') return fmt::format("\\x{:02x}", std::uint32_t{code});
  const auto character = static_cast<char>(code);
  return special.find(character) == std::string_view::npos ? std::string{character}
                                                           : std::string{'\\', character};
}

// A surrogate cannot be written, but may lie inside a range.
CharSet without_surrogate_ends(const CharSet& set) {
  const CharSet surrogates(kFirstSurrogate, kLastSurrogate);
  const bool spans = set.contains(kFirstSurrogate - 1) && set.contains(kLastSurrogate + 1);
  return spans ? set | surrogates : set & ~surrogates;
}

std::string class_items(const CharSet& set) {
  constexpr std::string_view kSpecial = "\\^-[]/:.=";
  std::string text;
  for (const auto [first, last] : set.ranges()) {
    text += escaped_character(first, kSpecial);
    if (last > first + 1) text += '-';
    if (last > first) text += escaped_character(last, kSpecial);
  }
  return text;
}

}  // namespace

PcreSets::PcreSets(const Alphabet& alphabet) : alphabet_(alphabet) {
  if (alphabet.is_symbolic()) minterms_ = sets_of_minterms(alphabet);
}

CharSet::Range PcreSets::range_of(const std::string& name) {
  const auto byte = high_byte_of(name);
  const auto code = byte ? std::optional<char32_t>(*byte) : character_of(name);
  if (!code) {
    throw InputError("a pattern has only characters, and the symbol " + io::shown(name) +
                     " is none; rename it with 'nerode map', or use --syntax posix");
  }
  (byte ? has_bytes_ : has_wide_characters_) |= *code >= 0x80;
  if (has_bytes_ && has_wide_characters_) {
    throw InputError("a pattern cannot have both bytes and characters outside ASCII");
  }
  return {*code, *code};
}

std::string PcreSets::atom(std::span<const Symbol> symbols) {
  std::vector<CharSet::Range> ranges;
  for (const Symbol symbol : symbols) {
    if (minterms_.empty()) {
      ranges.push_back(range_of(alphabet_.name(symbol)));
    } else {
      const auto own = minterms_[symbol].ranges();
      ranges.insert(ranges.end(), own.begin(), own.end());
    }
  }
  const CharSet set = without_surrogate_ends(CharSet(std::move(ranges)));
  const CharSet others = without_surrogate_ends(~set);
  if (set.ranges().empty()) return "[^\\s\\S]";
  if (others.ranges().empty()) return "[\\s\\S]";
  if (others == CharSet('\n', '\n')) return ".";
  for (const auto& [name, escapes] :
       {std::pair("digit", "dD"), std::pair("space", "sS"), std::pair("word", "wW")}) {
    const auto named = ascii_class(name);
    if (set == named || others == named) return {'\\', escapes[set == named ? 0 : 1]};
  }
  const auto [first, last] = set.ranges()[0];
  if (set.ranges().size() == 1 && first == last) {
    return escaped_character(first, "\\^$.|?*+()[]{}/-");
  }
  return set.contains(kLastCharacter) ? "[^" + class_items(others) + ']'
                                      : '[' + class_items(set) + ']';
}

}  // namespace nerode::regex
