// A drawing for Graphviz. Nodes are numbers, and names appear only in labels, as plain text.
#include <algorithm>
#include <map>

#include "formats/codecs.h"
#include "formats/symbolic/labels.h"

namespace nerode::io {
namespace {

std::string dot_string(std::string_view text) {
  // Graphviz limits the length of one quoted string, but joins several.
  constexpr std::size_t kLongestPiece = 4096;
  std::string quoted = "\"";
  std::size_t piece = 0;
  for (const char byte : with_byte_escapes(text)) {
    if (++piece > kLongestPiece && (byte & 0xC0) != 0x80) {
      quoted += "\" + \"";
      piece = 0;
    }
    if (byte == '"' || byte == '\\') quoted += '\\';
    quoted += byte;
    if (byte == '&') quoted += "amp;";
  }
  return quoted + '"';
}

std::string drawn_label(const Automaton& automaton, Label label) {
  if (label == kEpsilon) return "ε";
  std::string text;
  for (const Symbol symbol : automaton.spelling(label)) {
    const std::string& name = automaton.alphabet().name(symbol);
    if (!text.empty()) text += ' ';
    text += trimmed(name).empty() || is_epsilon_sign(name) || name == "," ? '"' + name + '"' : name;
  }
  return text;
}

}  // namespace

void write_dot(const Automaton& automaton, Output& out) {
  const Automaton drawn =
      automaton.alphabet().is_symbolic() ? with_formula_labels(automaton, out.job()) : automaton;
  out.text() << "digraph automaton {\n  rankdir=LR;\n  node [shape=circle];\n";
  for (State state = 0; state < drawn.num_states(); ++state) {
    out.text() << "  " << state << " [label=" << dot_string(drawn.names()[state])
               << (drawn.is_final(state) ? ", shape=doublecircle];\n" : "];\n");
  }
  for_each_state(drawn.initial_states(), [&](State state) {
    out.text() << "  start" << state << " [label=\"\", shape=point];\n  start" << state << " -> "
               << state << ";\n";
  });
  for (State state = 0; state < drawn.num_states(); ++state) {
    std::map<State, std::string> edges;
    for (const auto [label, target] : drawn.moves(state)) {
      std::string& text = edges[target];
      text += (text.empty() ? "" : ", ") + drawn_label(drawn, label);
    }
    for (const auto& [target, text] : edges) {
      out.text() << "  " << state << " -> " << target << " [label=" << dot_string(text) << "];\n";
    }
  }
  out.text() << "}\n";
}

}  // namespace nerode::io
