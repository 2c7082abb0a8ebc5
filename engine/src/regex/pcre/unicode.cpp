#include "regex/pcre/unicode.h"

#include <unicode/uchar.h>
#include <unicode/uset.h>

#include <algorithm>
#include <memory>
#include <string>

#include "core/characters.h"
#include "formats/source.h"

namespace nerode::regex {
namespace {

CharSet characters_with(UProperty property, std::int32_t value) {
  const std::unique_ptr<USet, decltype(&uset_close)> set(uset_openEmpty(), uset_close);
  UErrorCode status = U_ZERO_ERROR;
  if (set) uset_applyIntPropertyValue(set.get(), property, value, &status);
  if (!set || status == U_MEMORY_ALLOCATION_ERROR) throw std::bad_alloc();
  std::vector<CharSet::Range> ranges;
  for (std::int32_t index = 0; index < uset_getItemCount(set.get()); ++index) {
    UChar32 first = 0;
    UChar32 last = 0;
    if (uset_getItem(set.get(), index, &first, &last, nullptr, 0, &status) != 0) break;
    ranges.push_back({static_cast<char32_t>(first), static_cast<char32_t>(last)});
  }
  return CharSet(std::move(ranges));
}

CharSet categories(std::uint32_t mask) {
  return characters_with(UCHAR_GENERAL_CATEGORY_MASK, static_cast<std::int32_t>(mask));
}

std::optional<CharSet> characters_with(UProperty property, const std::string& name) {
  const bool is_extended = property == UCHAR_SCRIPT_EXTENSIONS;
  const auto value = u_getPropertyValueEnum(is_extended ? UCHAR_SCRIPT : property, name.c_str());
  if (value == UCHAR_INVALID_CODE) return std::nullopt;
  const CharSet set = characters_with(property, value);
  return is_extended ? set | characters_with(UCHAR_SCRIPT, value) : set;
}

// Each character that has another case, after what it folds to, in order.
const std::vector<std::pair<char32_t, char32_t>>& foldings() {
  static const auto all = [] {
    // The later planes hold ideographs, tags and private use.
    constexpr UChar32 kEndOfScripts = 0x20000;
    std::vector<std::pair<char32_t, char32_t>> pairs;
    for (UChar32 code = 0; code < kEndOfScripts; ++code) {
      const UChar32 folded = u_foldCase(code, U_FOLD_CASE_DEFAULT);
      if (folded == code) continue;
      pairs.emplace_back(folded, folded);
      pairs.emplace_back(folded, code);
    }
    std::sort(pairs.begin(), pairs.end());
    return pairs;
  }();
  return all;
}

}  // namespace

CharSet horizontal_spaces() {
  return CharSet::of_pairs(
      U"\t\t  \xA0\xA0\x1680\x1680\x180E\x180E\x2000\x200A\x202F\x202F\x205F\x205F\x3000\x3000");
}

CharSet vertical_spaces() { return CharSet::of_pairs(U"\n\r\x85\x85\x2028\x2029"); }

std::optional<CharSet> property_named(std::string_view name) {
  std::string key = io::lower_case(name);
  std::erase_if(key, [](char byte) { return byte == ' ' || byte == '-' || byte == '_'; });
  if (key.empty() || key.find('\0') != std::string::npos) return std::nullopt;
  if (const std::size_t sign = key.find_first_of(":="); sign != std::string::npos) {
    const UProperty property = u_getPropertyEnum(key.substr(0, sign).c_str());
    if (property != UCHAR_SCRIPT && property != UCHAR_SCRIPT_EXTENSIONS &&
        property != UCHAR_BIDI_CLASS) {
      return std::nullopt;
    }
    return characters_with(property, key.substr(sign + 1));
  }
  if (key == "any") return ~CharSet();
  if (key == "ascii") return CharSet(0, 0x7F);
  if (key == "l&") return categories(U_GC_LC_MASK);
  if (key == "xan") return categories(U_GC_L_MASK | U_GC_N_MASK);
  if (key == "xwd") return categories(U_GC_L_MASK | U_GC_N_MASK) | CharSet('_', '_');
  if (key == "xuc") return CharSet::of_pairs(U"$$@@``") | CharSet(0xA0, kLastCharacter);
  if (key == "xps" || key == "xsp") {
    return categories(U_GC_Z_MASK) | horizontal_spaces() | vertical_spaces();
  }
  if (auto set = characters_with(UCHAR_GENERAL_CATEGORY_MASK, key)) return set;
  if (auto set = characters_with(UCHAR_SCRIPT_EXTENSIONS, key)) return set;
  const UProperty property = u_getPropertyEnum(key.c_str());
  if (property < UCHAR_BINARY_START || property >= UCHAR_INT_START) return std::nullopt;
  return characters_with(property, 1);
}

std::optional<CharSet> unicode_class(std::string_view name) {
  constexpr std::pair<std::string_view, std::string_view> kProperties[] = {
      {"alnum", "Xan"}, {"alpha", "L"},   {"cntrl", "Cc"}, {"digit", "Nd"},
      {"lower", "Ll"},  {"space", "Xps"}, {"upper", "Lu"}, {"word", "Xwd"}};
  for (const auto& [known, property] : kProperties) {
    if (name == known) return property_named(property);
  }
  if (name == "blank") return horizontal_spaces();
  if (name == "punct")
    return categories(U_GC_P_MASK) | (categories(U_GC_S_MASK) & CharSet(0, 0x7F));
  if (name != "graph" && name != "print") return std::nullopt;
  const CharSet printed = categories(U_GC_L_MASK | U_GC_M_MASK | U_GC_N_MASK | U_GC_P_MASK |
                                     U_GC_S_MASK | U_GC_CF_MASK | U_GC_ZS_MASK) &
                          ~CharSet::of_pairs(U"\x061C\x061C\x2066\x2069");
  return name == "print" ? printed : printed & ~(categories(U_GC_ZS_MASK) | horizontal_spaces());
}

CharSet with_other_cases(const CharSet& set) {
  const auto& all = foldings();
  std::vector<CharSet::Range> ranges(set.ranges().begin(), set.ranges().end());
  const auto add_cases_of = [&](char32_t code) {
    const auto folded =
        static_cast<char32_t>(u_foldCase(static_cast<UChar32>(code), U_FOLD_CASE_DEFAULT));
    for (auto pair = std::lower_bound(all.begin(), all.end(), std::pair(folded, U'\0'));
         pair != all.end() && pair->first == folded; ++pair) {
      ranges.push_back({pair->second, pair->second});
    }
  };
  for (const auto [first, last] : set.ranges()) {
    if (last - first < all.size()) {
      for (char32_t code = first; code <= last; ++code) add_cases_of(code);
      continue;
    }
    for (const auto& [folded, code] : all) {
      if (first <= code && code <= last) add_cases_of(code);
    }
  }
  return CharSet(std::move(ranges));
}

}  // namespace nerode::regex
