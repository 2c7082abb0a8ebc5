// Writes JFLAP's .jff files, with the states on a circle or a grid.
//
// A JFLAP symbol is one character. Any other is spelled like `<id>`, and a <symbol> element, which
// JFLAP passes over, gives its name. No spelling begins another, so strings stay unambiguous.
#include <algorithm>
#include <cmath>
#include <numbers>

#include "formats/adapt.h"
#include "formats/codecs.h"
#include "formats/fields.h"
#include "formats/symbolic/labels.h"
#include "nerode/formats/spelling.h"

namespace nerode::io {
namespace {

std::string xml_characters(std::string_view text) {
  return with_byte_escapes(text, [](std::string_view character) {
    return code_point(character) == 0xFFFE || code_point(character) == 0xFFFF;
  });
}

std::string xml_escaped(std::string_view text) {
  std::string escaped;
  for (const char byte : xml_characters(text)) {
    escaped += byte == '<'   ? "&lt;"
               : byte == '>' ? "&gt;"
               : byte == '&' ? "&amp;"
               : byte == '"' ? "&quot;"
                             : std::string(1, byte);
  }
  return escaped;
}

bool is_jflap_symbol(std::string_view name) {
  return !name.empty() && character_length(name) == name.size() && xml_characters(name) == name &&
         name != "[" && name != "λ" && !is_epsilon_sign(name);
}

std::vector<std::string> jflap_spellings(const Alphabet& alphabet) {
  const auto names = alphabet.names();
  if (std::all_of(names.begin(), names.end(), is_jflap_symbol)) return {names.begin(), names.end()};
  std::vector<std::string> spellings = forlan_spellings(alphabet);
  for (Symbol symbol = 0; symbol < names.size(); ++symbol) {
    if (is_jflap_symbol(names[symbol]) && names[symbol] != "<") spellings[symbol] = names[symbol];
  }
  return spellings;
}

std::pair<std::uint32_t, std::uint32_t> position_of(State state, std::size_t count) {
  constexpr double kMargin = 80;
  constexpr double kSpacing = 130;
  constexpr std::size_t kLargestCircle = 16;
  const auto size = static_cast<double>(count);
  if (count > kLargestCircle) {
    const auto columns = static_cast<State>(std::ceil(std::sqrt(size)));
    const State row = state / columns;
    return {kMargin + kSpacing * (state % columns), kMargin + kSpacing * row};
  }
  const double radius = kSpacing * (size + 2) / (2 * std::numbers::pi);
  const double angle = 2 * std::numbers::pi * state / size;
  return {std::lround(kMargin + radius * (1 - std::cos(angle))),
          std::lround(kMargin + radius * (1 - std::sin(angle)))};
}

}  // namespace

void write_jflap(const Automaton& automaton, Output& out) {
  Automaton plain = with_explicit_symbols(automaton, out.job());
  if (plain.initial_states().any()) plain = with_one_initial_state(plain, out.job());
  const auto names = distinct_spellings(
      listed_names(plain.names(), plain.num_states()),
      [](std::string_view name, std::size_t attempt) {
        return xml_characters(name) + (attempt == 0 ? "" : '_' + std::to_string(attempt));
      });
  const std::vector<std::string> spellings = jflap_spellings(plain.alphabet());

  out.text() << "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n"
                "<structure>\n\t<type>fa</type>\n\t<automaton>\n";
  for (State state = 0; state < plain.num_states(); ++state) {
    const auto [x, y] = position_of(state, plain.num_states());
    out.text() << "\t\t<state id=\"" << state << "\" name=\"" << xml_escaped(names[state])
               << "\">\n\t\t\t<x>" << x << ".0</x>\n\t\t\t<y>" << y << ".0</y>\n"
               << (plain.initial_states()[state] ? "\t\t\t<initial/>\n" : "")
               << (plain.is_final(state) ? "\t\t\t<final/>\n" : "") << "\t\t</state>\n";
  }
  for (State state = 0; state < plain.num_states(); ++state) {
    for (const auto [label, target] : plain.moves(state)) {
      std::string read;
      for (const Symbol symbol : plain.spelling(label)) read += xml_escaped(spellings[symbol]);
      out.text() << "\t\t<transition>\n\t\t\t<from>" << state << "</from>\n\t\t\t<to>" << target
                 << "</to>\n\t\t\t" << (read.empty() ? "<read/>" : "<read>" + read + "</read>")
                 << "\n\t\t</transition>\n";
    }
  }
  out.text() << "\t</automaton>\n";
  for (Symbol symbol = 0; symbol < spellings.size(); ++symbol) {
    const std::string& name = plain.alphabet().name(symbol);
    if (is_jflap_symbol(spellings[symbol])) continue;
    out.text() << "\t<symbol read=\"" << xml_escaped(spellings[symbol]) << "\" name=\""
               << xml_escaped(as_field(name, "", xml_characters(name) != name)) << "\"/>\n";
  }
  out.text() << "</structure>\n";
}

}  // namespace nerode::io
