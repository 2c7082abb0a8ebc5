#include "formats/mata/section.h"

#include <algorithm>

#include "formats/draft.h"
#include "formats/mata/name_sets.h"
#include "formats/mata/scan.h"
#include "formats/symbolic/labels.h"

namespace nerode::io {
namespace {

// Whether one slip of the hand turns `left` into `right`.
bool is_near_miss(std::string_view left, std::string_view right) {
  while (!left.empty() && !right.empty() && left[0] == right[0]) {
    left.remove_prefix(1);
    right.remove_prefix(1);
  }
  while (!left.empty() && !right.empty() && left.back() == right.back()) {
    left.remove_suffix(1);
    right.remove_suffix(1);
  }
  return left.size() + right.size() <= 2 ||
         (left.size() == 2 && right.size() == 2 && left[0] == right[1] && left[1] == right[0]);
}

// In early VATA files a key's values run over several lines, and `%Transitions` opens the moves.
bool has_transitions_key(std::string_view body) {
  constexpr std::size_t kLongestHeader = 1 << 16;
  const std::size_t key = body.substr(0, kLongestHeader).find("%Transitions");
  if (key == std::string_view::npos) return false;
  const std::size_t line = body.rfind('\n', key) + 1;
  return trimmed(body.substr(line, key - line)).empty();
}

class SectionReader {
 public:
  SectionReader(const Source& source, LabelKind kind, Job& job)
      : source_(source), kind_(kind), job_(job), draft_(job) {}

  Automaton read(std::string_view body) && {
    // The first move shows how states are named, which the fast path needs to know.
    Lexer lexer = lexer_of(body);
    keys_span_lines_ = has_transitions_key(body);
    while (!lexer.rest().empty() && draft_.moves.empty()) read_line(lexer);
    ScannedLines scanned = scan_moves(lexer.rest(), is_symbolic(), draft_, job_);
    symbolic_.labels.insert(symbolic_.labels.end(), scanned.new_labels.begin(),
                            scanned.new_labels.end());
    for (const std::string_view run : scanned.skipped) {
      for (lexer.rewind(run); !lexer.rest().empty();) read_line(lexer);
    }
    if (!unknown_key_.empty() && !(initial_.given && final_.given)) {
      source_.fail(unknown_key_.data(), "unknown key " + shown(unknown_key_) +
                                            ", and there is no " +
                                            (initial_.given ? "%Final" : "%Initial"));
    }
    choose(initial_.formula, draft_.initial);
    choose(final_.formula, draft_.final);
    return std::move(draft_).finish(!is_symbolic() ? explicit_labelling()
                                    : kind_ == LabelKind::bits
                                        ? split_bits(source_, symbolic_, job_)
                                        : split_intervals(source_, symbolic_, job_));
  }

 private:
  struct StateKeyLines {
    bool given = false;
    NameSet formula;
  };
  struct FormulaMove {
    StateKey source;
    NameSet symbols;
    StateKey target;
  };

  [[nodiscard]] bool is_symbolic() const { return kind_ != LabelKind::symbols; }
  [[nodiscard]] Lexer lexer_of(std::string_view text) const {
    return {source_, text, kind_ == LabelKind::intervals};
  }

  void read_line(Lexer& lexer) {
    job_.tick();
    const std::string_view line = lexer.rest();
    const Token first = lexer.next();
    if (first.kind == Token::line_end) return;
    if (first.kind == Token::word && first.text[0] == '%') {
      last_key_ = {first.kind, first.written, first.written};
      return read_key(last_key_, lexer);
    }
    if (!keys_span_lines_ || last_key_.kind == Token::line_end) return read_move(first, lexer);
    lexer.rewind(line);
    read_key(last_key_, lexer);
  }

  StateKey state_of(const Token& token) {
    if (!token.is_name()) {
      source_.fail(token.where(), "expected a state, not " + token.described() +
                                      "; a name with special characters needs quotes");
    }
    if (token.kind == Token::word && token.text.back() == ',') {
      source_.fail(token.where() + token.text.size() - 1,
                   "names are separated by spaces, not by commas");
    }
    return draft_.state(token.text);
  }

  Label symbol_of(const Token& token) {
    refuse_track(source_, token);
    if (token.kind == Token::quoted && is_epsilon_sign(token.text)) epsilon_is_a_letter_ = true;
    return draft_.symbol(token.text);
  }

  NameSet read_symbols(Lexer& lexer) {
    return read_name_set(lexer, false, [this](const Token& token) { return symbol_of(token); });
  }

  void read_key(const Token& token, Lexer& lexer) {
    const std::string name = lower_case(token.text.substr(1));
    const std::string key = name.substr(0, name.find('-'));
    if (key == "initial") return read_states(lexer, initial_, draft_.initial.listed);
    if (key == "final") return read_states(lexer, final_, draft_.final.listed);
    if (key == "epsilon" && !is_symbolic()) {
      epsilons_ = united(std::move(epsilons_), read_symbols(lexer));
      return;
    }
    check_key(token, key);
    const std::string_view values = lexer.rest();
    Token value = lexer.next();
    const bool has_values = value.kind != Token::line_end;
    for (; value.kind != Token::line_end; value = lexer.next()) {
      job_.tick();
      if (key == "states") draft_.declared.push_back(state_of(value));
      if (key == "alphabet") declare_symbol(value);
    }
    if (key == "epsilon" && has_values) {
      symbolic_.epsilons.push_back(between(values.data(), value.where()));
    }
    if (key == "alphabet" && name != key) symbolic_.scheme = name.substr(key.size() + 1);
  }

  // The format allows any key, but a mistyped one would change the language in silence.
  void check_key(const Token& token, std::string_view key) {
    if (key == "tracks" || key == "levels" || key == "levelsnum" || key == "levelscnt") {
      source_.fail(token.where(),
                   shown(token.written) + " makes this a transducer, which nerode does not read");
    }
    if (key == "transitions") {
      if (!draft_.moves.empty()) source_.fail(token.where(), "%Transitions must precede the moves");
      keys_span_lines_ = false;
      return;
    }
    if (key == "alias") source_.fail(token.where(), "%Alias is not supported");
    if (key == "name" || key == "nodes" || key == "attribute") return;
    for (const char* known : {"%Initial", "%Final", "%Epsilon", "%Alphabet", "%States"}) {
      if (key == lower_case(known + 1)) return;
      if (!is_near_miss(key, lower_case(known + 1))) continue;
      source_.fail(token.where(),
                   "unknown key " + shown(token.written) + "; did you mean " + known + "?");
    }
    if (unknown_key_.empty()) unknown_key_ = token.written;
  }

  void declare_symbol(const Token& token) {
    if (kind_ == LabelKind::intervals &&
        (token.text == "chars" || token.text == "numbers" || token.text.starts_with("utf"))) {
      symbolic_.scheme = token.text;
      return;
    }
    if (is_symbolic()) {
      symbolic_.declared.push_back(token.written);
      return;
    }
    if (token.kind == Token::word && token.text.size() > 1 && token.text.back() == ',') {
      source_.fail(token.where(), "names are separated by spaces, not by commas");
    }
    epsilon_is_a_letter_ |= is_epsilon_sign(token.text);
    draft_.symbol(token.text);
  }

  // A list can hold most of the states, so it is not made a NameSet.
  void read_states(Lexer& lexer, StateKeyLines& lines, Buffer<StateKey>& listed) {
    lines.given = true;
    const std::string_view start = lexer.rest();
    const std::size_t old_size = listed.size();
    Token token = lexer.next();
    for (; token.is_name() && token.written[0] != '\\'; token = lexer.next()) {
      job_.tick();
      listed.push_back(state_of(token));
      lexer.rewind(scan_states(lexer.rest(), draft_, listed, job_));
    }
    if (token.kind == Token::line_end) return;
    listed.resize(old_size);
    lexer.rewind(start);
    NameSet states = read_name_set(lexer, true, [this](const Token& atom) {
      draft_.declared.push_back(state_of(atom));
      return draft_.declared.back();
    });
    lines.formula = united(std::move(lines.formula), std::move(states));
  }

  static void choose(const NameSet& formula, StateChoice& choice) {
    std::vector<StateKey> keys(formula.ids.begin(), formula.ids.end());
    if (formula.complemented) {
      choice.all_but = std::move(keys);
    } else {
      choice.listed.append(keys);
    }
  }

  void read_move(const Token& first, Lexer& lexer) {
    const StateKey source = state_of(first);
    std::vector<Token>& tokens = line_tokens_;
    tokens.clear();
    Token token = lexer.next();
    for (; token.kind != Token::line_end; token = lexer.next()) tokens.push_back(token);
    if (tokens.size() < 2) {
      source_.fail(token.where(), "a move needs a source, a label and a target");
    }
    Lexer target_lexer = lexer_of(tokens.back().written);
    const StateKey target = state_of(target_lexer.next());
    tokens.pop_back();
    // Mata also takes `p a & q`, and people write `p a -> q`.
    if (const std::string_view last = tokens.back().written;
        tokens.size() > 1 && (last == "&" || arrow_length(last) == last.size())) {
      tokens.pop_back();
    }
    const std::string_view label =
        between(tokens[0].where(), tokens.back().where() + tokens.back().written.size());
    if (label == "()" || (kind_ == LabelKind::bits && is_epsilon_sign(label))) {
      return draft_.add_move(source, kEpsilon, target);
    }
    if (is_symbolic()) {
      if (!draft_.labels.contains(label)) symbolic_.labels.push_back(label);
      return draft_.add_move(source, draft_.labels.intern(label), target);
    }
    Lexer label_lexer = lexer_of(label);
    if (tokens.size() == 1 && label != "\\true" && label != "\\false") {
      return draft_.add_move(source, symbol_of(label_lexer.next()), target);
    }
    if (tokens.size() > 1 && tokens[0].is_name() && tokens[1].is_name()) {
      source_.fail(tokens[1].where(),
                   "a move is a source, one symbol and a target; nerode reads no transducers or "
                   "weights, and a name with spaces needs quotes");
    }
    formula_moves_.push_back({source, read_symbols(label_lexer), target});
    draft_.declared.push_back(source);
    draft_.declared.push_back(target);
  }

  Labelling explicit_labelling() {
    const NameTable& labels = draft_.labels;
    const auto is_epsilon = [&](Label label) {
      return epsilons_.contains(label) || (!epsilon_is_a_letter_ && is_epsilon_sign(labels[label]));
    };
    std::vector<std::string> names;
    for (Label label = 0; label < labels.size(); ++label) {
      if (!is_epsilon(label)) names.emplace_back(labels[label]);
    }
    Labelling labelling{Alphabet(std::move(names))};
    labelling.meanings.assign(labels.size(), {kEpsilon});
    for (Symbol symbol = 0; symbol < labelling.alphabet.size(); ++symbol) {
      labelling.meanings[labels.find(labelling.alphabet.name(symbol))] = {symbol};
    }
    for (const auto& [source, symbols, target] : formula_moves_) {
      if (!symbols.complemented) {
        for (const Label label : symbols.ids) draft_.add_move(source, label, target);
        continue;
      }
      for (Label label = 0; label < labels.size(); ++label) {
        if (symbols.contains(label) && !is_epsilon(label)) draft_.add_move(source, label, target);
      }
    }
    return labelling;
  }

  const Source& source_;
  LabelKind kind_;
  Job& job_;
  Draft draft_;
  StateKeyLines initial_;
  StateKeyLines final_;
  NameSet epsilons_;
  /// A bare `ε` is the empty string, unless the file declares it or quotes it as a symbol.
  bool epsilon_is_a_letter_ = false;
  /// Moves on several explicit symbols. A negation can be resolved only once all are known.
  std::vector<FormulaMove> formula_moves_;
  SymbolicLabels symbolic_;
  std::string_view unknown_key_;
  Token last_key_;
  bool keys_span_lines_ = false;
  /// Only their kinds and written forms are valid.
  std::vector<Token> line_tokens_;
};

}  // namespace

Automaton read_section(const Source& source, std::string_view body, LabelKind kind, Job& job) {
  return SectionReader(source, kind, job).read(body);
}

}  // namespace nerode::io
