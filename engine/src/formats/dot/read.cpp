// Reads a drawing of an automaton by the conventions of those who draw them: an arrow from nowhere
// for an initial state, a double circle for a final one, and commas between an edge's symbols.
#include <algorithm>
#include <set>

#include "core/naming.h"
#include "formats/codecs.h"
#include "formats/dot/graphviz.h"
#include "formats/draft.h"

namespace nerode::io {
namespace {

bool is_one_of(std::string_view text, std::initializer_list<std::string_view> choices) {
  return std::find(choices.begin(), choices.end(), text) != choices.end();
}

bool has_style(const std::string& styles, const char* style) {
  return styles.find(style) != std::string::npos;
}

bool is_drawn_final(const Drawing::Node& node) {
  return node.shape.starts_with("double") || node.peripheries == "2";
}

bool is_start_word(std::string_view text) {
  return is_one_of(lower_case(trimmed(text)), {"", "start", "init", "initial", "begin"});
}

// Takes `"…"` with its escapes from the front of `text`, if it is there.
std::optional<std::string> take_quoted_symbol(std::string_view& text) {
  std::string name;
  for (std::size_t index = 1; text.starts_with('"') && index < text.size(); ++index) {
    if (text[index] == '"') {
      text.remove_prefix(index + 1);
      return name;
    }
    const auto byte = escaped_byte(text.substr(index));
    if (text[index] == '\\' && index + 1 < text.size()) index += byte ? kByteEscapeLength - 1 : 1;
    name += byte.value_or(text[index]);
  }
  return std::nullopt;
}

class DrawingReader {
 public:
  DrawingReader(const Source& source, Drawing drawing, Job& job)
      : source_(source), drawing_(std::move(drawing)), job_(job), draft_(job) {
    const auto is_named_by_us = [](const Drawing::Node& node) {
      return is_number(std::string_view(node.name).substr(node.name.starts_with("start") ? 5 : 0));
    };
    is_ours_ = drawing_.name == "automaton" &&
               std::all_of(drawing_.nodes.begin(), drawing_.nodes.end(), is_named_by_us);
    std::erase_if(drawing_.edges, [](const Drawing::Edge& edge) {
      return has_style(edge.style, "invis") && edge.label.empty();
    });
    for (Drawing::Edge& edge : drawing_.edges) {
      if (edge.direction == "back") std::swap(edge.tail, edge.head);
    }
  }

  Automaton read() && {
    find_markers();
    declare_states();
    for (const Drawing::Edge& edge : drawing_.edges) {
      if (is_marker_[edge.tail]) draft_.initial.listed.push_back(keys_[edge.head]);
    }
    if (draft_.initial.listed.empty()) take_bold_as_initial();
    for (const Drawing::Edge& edge : drawing_.edges) {
      if (is_marker_[edge.tail]) continue;
      for (const Label label : labels_of(edge)) {
        draft_.add_move(keys_[edge.tail], label, keys_[edge.head]);
        if (edge.direction == "both") draft_.add_move(keys_[edge.head], label, keys_[edge.tail]);
      }
    }
    if (draft_.initial.listed.empty() && drawing_.initial != "none") {
      source_.fail(source_.begin(),
                   "no state is marked as initial; draw an arrow from nowhere, as in "
                   "'start [shape=point]; start -> q0'");
    }
    if (draft_.final.listed.empty() && drawing_.final != "none" && !is_ours_) {
      source_.fail(source_.begin(),
                   "no state is marked as final; write 'q1 [shape=doublecircle]', or 'final=none' "
                   "if none is");
    }
    const Automaton automaton = std::move(draft_).finish();
    return drawing_.labels.starts_with("@NFA-") ? with_formulas_read(automaton) : automaton;
  }

 private:
  // The tails of the arrows from nowhere, and other nodes that are no states.
  void find_markers() {
    for (const Drawing::Node& node : drawing_.nodes) {
      const bool is_unseen = is_one_of(node.shape, {"none", "point", "plaintext", "plain"}) ||
                             has_style(node.style, "invis");
      const bool is_named_so = is_start_word(node.name) || node.name.starts_with("__start") ||
                               node.name.starts_with("starting_");
      is_marker_.push_back((is_unseen || is_named_so) && !is_drawn_final(node));
    }
    for (const Drawing::Edge& edge : drawing_.edges) {
      is_marker_[edge.head] = false;
      if (!is_start_word(edge.label)) is_marker_[edge.tail] = false;
    }
  }

  // States go by their labels, unless some are missing or repeat.
  void declare_states() {
    std::set<std::string_view> labels;
    bool has_labels = true;
    for (std::size_t index = 0; index < is_marker_.size(); ++index) {
      const std::string& label = drawing_.nodes[index].label;
      if (!is_marker_[index]) has_labels &= !label.empty() && labels.insert(label).second;
    }
    keys_.resize(is_marker_.size());
    for (std::size_t index = 0; index < is_marker_.size(); ++index) {
      job_.tick();
      if (is_marker_[index]) continue;
      const Drawing::Node& node = drawing_.nodes[index];
      keys_[index] = draft_.state(has_labels ? node.label : node.name);
      (is_drawn_final(node) ? draft_.final.listed : draft_.declared).push_back(keys_[index]);
    }
  }

  // OpenFst draws its one initial state so, and each label as input:output.
  void take_bold_as_initial() {
    const auto is_bold = [](const Drawing::Node& node) { return has_style(node.style, "bold"); };
    const auto& nodes = drawing_.nodes;
    if (std::count_if(nodes.begin(), nodes.end(), is_bold) != 1) return;
    const std::size_t index = std::find_if(nodes.begin(), nodes.end(), is_bold) - nodes.begin();
    if (!is_marker_[index]) draft_.initial.listed.push_back(keys_[index]);
    is_openfst_ = drawing_.name == "FST";
  }

  // Graphviz keeps no places, so this is the first one with that text.
  [[nodiscard]] const char* place_of(std::string_view text) const {
    const std::size_t found = source_.text.find(text);
    return source_.begin() + (found == std::string_view::npos ? 0 : found);
  }

  std::vector<Label> labels_of(const Drawing::Edge& edge) {
    if (trimmed(edge.label).empty()) {
      const std::string& tail = drawing_.nodes[edge.tail].name;
      source_.fail(place_of(tail + " -> " + drawing_.nodes[edge.head].name),
                   "the edge from " + shown(tail) + " to " + shown(drawing_.nodes[edge.head].name) +
                       " has no label; write label=\"ε\" for an ε-move, or give " + shown(tail) +
                       " shape=point if it only marks an initial state");
    }
    std::vector<Label> labels;
    std::vector<Label> word;
    for (std::string_view rest = trimmed(edge.label); !rest.empty();) {
      job_.tick();
      if (is_ours_ && !drawing_.labels.empty()) {
        const std::string_view formula = take_formula(rest);
        is_epsilon_sign(formula) ? labels.push_back(kEpsilon)
                                 : word.push_back(draft_.symbol(formula));
      } else if (const auto quoted = take_quoted_symbol(rest)) {
        word.push_back(draft_.symbol(*quoted));
      } else if (const std::string_view name = take_name(rest); !is_ours_) {
        add_foreign(name, labels);
      } else if (is_epsilon_sign(name)) {
        labels.push_back(kEpsilon);
      } else {
        word.push_back(draft_.symbol(name));
      }
      while (const std::size_t blank = blank_length(rest)) rest.remove_prefix(blank);
      if (!rest.empty() && !is_separator(rest[0])) continue;
      if (!word.empty()) labels.push_back(draft_.word(std::exchange(word, {})));
      rest = trimmed(rest.substr(rest.empty() ? 0 : 1));
      if (rest.starts_with('\n')) rest = trimmed(rest.substr(1));
    }
    return labels;
  }

  [[nodiscard]] bool is_separator(char byte) const {
    return byte == ',' || byte == '\n' || (byte == '|' && !is_ours_);
  }

  // A variable in quotes may hold a separator.
  std::string_view take_formula(std::string_view& text) const {
    std::string_view rest = text;
    do {
      if (!take_quoted_symbol(rest)) rest.remove_prefix(1);
    } while (!rest.empty() && !is_separator(rest[0]));
    return trimmed(between(std::exchange(text, rest).data(), rest.data()));
  }

  // In our drawings a space separates the symbols of a string.
  std::string_view take_name(std::string_view& text) const {
    std::size_t length = std::max<std::size_t>(1, bracket_length(text.substr(0, text.find(' '))));
    if (!is_ours_ && text[0] == '[') length = std::min(text.find(']'), text.size());
    while (length < text.size() && !is_separator(text[length]) &&
           !(is_ours_ && text[length] == ' ')) {
      ++length;
    }
    return trimmed(std::exchange(text, text.substr(length)).substr(0, length));
  }

  void add_foreign(std::string_view name, std::vector<Label>& labels) {
    const std::size_t split = name.find(is_openfst_ ? ':' : '/', 1);
    if (split < name.size() - 1) {
      if (!is_openfst_ || name.substr(0, split) != name.substr(split + 1)) {
        source_.fail(place_of(name),
                     "the label " + shown(name) +
                         " has an output or a weight, and nerode reads no "
                         "transducer; a symbol of that name goes in \\\"quotes\\\"");
      }
      name = name.substr(0, split);
    }
    if (name.size() == 5 && name[0] == '[' && name[2] == '-' && name[4] == ']') {
      name = name.substr(1, 3);
    }
    if (is_empty_word_name(name)) {
      labels.push_back(kEpsilon);
    } else if (name.size() == 3 && name[1] == '-' && name[0] < name[2] && is_ascii(name[0])) {
      for (int letter = static_cast<unsigned char>(name[0]); letter <= name[2]; ++letter) {
        labels.push_back(draft_.symbol(std::string(1, static_cast<char>(letter))));
      }
    } else {
      const bool is_doubtful =
          name.size() > 1 && name.find_first_of("[&!*+ ") != std::string_view::npos;
      if (is_doubtful && !std::exchange(has_warned_, true)) {
        source_.warn(place_of(name), "the label " + shown(name) +
                                         " is read as the name of one symbol; commas separate "
                                         "symbols, and \\\"quotes\\\" settle a name");
      }
      labels.push_back(draft_.symbol(name));
    }
  }

  // The symbols of `drawn` are Mata's formulas, under the heading that the drawing gives.
  [[nodiscard]] Automaton with_formulas_read(const Automaton& drawn) const {
    std::string text = drawing_.labels;
    std::replace(text.begin(), text.end(), ' ', '\n');
    text += "\n%Initial\n%Final\n%States-enum";
    for (State state = 0; state < drawn.num_states(); ++state) text += " q" + std::to_string(state);
    for (State state = 0; state < drawn.num_states(); ++state) {
      for (const auto [label, target] : drawn.moves(state)) {
        const Word formula = drawn.spelling(label);
        text += "\nq" + std::to_string(state) + " (" +
                (formula.empty() ? "" : drawn.alphabet().name(formula[0])) + ") q" +
                std::to_string(target);
      }
    }
    const std::string file = std::string(source_.file) + ", as Mata's formulas";
    Automaton::Parts parts = read_mata({text, file}, {}, job_).at(0).parts();
    parts.initial = drawn.initial_states();
    parts.final = drawn.final_states();
    parts.names = drawn.names();
    return Automaton(std::move(parts));
  }

  const Source& source_;
  Drawing drawing_;
  Job& job_;
  Draft draft_;
  bool is_ours_ = false;
  bool is_openfst_ = false;
  bool has_warned_ = false;
  /// For each node.
  std::vector<bool> is_marker_;
  std::vector<StateKey> keys_;
};

}  // namespace

std::vector<Automaton> read_dot(const Source& source, const ReadOptions&, Job& job) {
  std::vector<Automaton> automata;
  for (Drawing& drawing : parse_drawings(source, job)) {
    automata.push_back(DrawingReader(source, std::move(drawing), job).read());
  }
  return automata;
}

}  // namespace nerode::io
