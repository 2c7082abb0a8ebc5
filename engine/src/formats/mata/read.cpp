// Splits a Mata or VATA file into its sections, and refuses those that are no finite automata.
#include "formats/codecs.h"
#include "formats/mata/lexer.h"
#include "formats/mata/section.h"

namespace nerode::io {
namespace {

struct ForeignSection {
  std::string_view type;
  const char* meaning;
};

constexpr ForeignSection kForeignSections[] = {{"afa", "an alternating automaton"},
                                               {"nft", "a transducer"},
                                               {"fst", "a transducer"},
                                               {"transducer", "a transducer"},
                                               {"nta", "a tree automaton"},
                                               {"nba", "an automaton on infinite words"},
                                               {"pda", "a pushdown automaton"},
                                               {"wfa", "a weighted automaton"},
                                               {"dpa", "a probabilistic automaton"},
                                               {"regex", "a regular expression"}};

LabelKind label_kind_of(const Source& source, const Token& heading) {
  const std::string name = lower_case(heading.text.substr(1));
  const std::string_view type = std::string_view(name).substr(0, name.find('-'));
  const std::string_view labels = std::string_view(name).substr(type.size());
  for (const ForeignSection& foreign : kForeignSections) {
    if (type != foreign.type) continue;
    source.fail(heading.where(), shown(heading.text) + " is " + foreign.meaning +
                                     "; nerode reads finite automata on words (@NFA)");
  }
  if (type == "nfa" || type == "dfa") {
    if (labels.empty() || labels == "-explicit") return LabelKind::symbols;
    if (labels == "-bits") return LabelKind::bits;
    if (labels == "-intervals") return LabelKind::intervals;
  }
  source.fail(heading.where(), "unknown section " + shown(heading.text) +
                                   "; expected @NFA-explicit, @NFA-bits or @NFA-intervals");
}

// The part of `text`, which begins a line, before the first line that opens a section.
std::string_view up_to_next_section(std::string_view text) {
  for (std::size_t at = text.find('@'); at != std::string_view::npos;
       at = text.find('@', text.find('\n', at))) {
    const std::size_t line = text.rfind('\n', at) + 1;
    if (!trimmed(text.substr(line, at - line)).empty()) continue;
    return text.substr(0, line);
  }
  return text;
}

}  // namespace

std::vector<Automaton> read_mata(const Source& source, const ReadOptions&, Job& job) {
  std::vector<Automaton> automata;
  Lexer lexer(source, source.text);
  while (!lexer.rest().empty()) {
    const Token heading = lexer.next();
    if (heading.kind == Token::line_end) continue;
    if (heading.kind != Token::word || !heading.text.starts_with('@')) {
      source.fail(heading.where(),
                  "expected a section such as @NFA-explicit before " + heading.described());
    }
    const LabelKind kind = label_kind_of(source, heading);
    // A section may have a title, as in t"name".
    if (const std::string_view rest = trimmed(lexer.rest().substr(0, lexer.rest().find('\n')));
        rest.starts_with("t\"")) {
      lexer.rewind(between(rest.data() + rest.size(), source.end()));
    }
    if (const Token extra = lexer.next(); extra.kind != Token::line_end) {
      source.fail(extra.where(), "unexpected " + extra.described() + " after the section's type");
    }
    const std::string_view body = up_to_next_section(lexer.rest());
    automata.push_back(read_section(source, body, kind, job));
    lexer.rewind(lexer.rest().substr(body.size()));
  }
  if (automata.empty()) source.fail(source.begin(), "there is no section such as @NFA-explicit");
  return automata;
}

}  // namespace nerode::io
