// Reads JFLAP's .jff files with Expat. A label is a string of characters, or a range like [0-9].
#include <expat.h>

#include <exception>
#include <map>
#include <memory>
#include <new>

#include "formats/codecs.h"
#include "formats/draft.h"
#include "formats/fields.h"

namespace nerode::io {
namespace {

struct ForeignStructure {
  std::string_view type;
  const char* meaning;
};

constexpr ForeignStructure kForeignStructures[] = {{"pda", "a pushdown automaton"},
                                                   {"turing", "a Turing machine"},
                                                   {"turingbb", "a Turing machine"},
                                                   {"mealy", "a Mealy machine, a transducer"},
                                                   {"moore", "a Moore machine, a transducer"},
                                                   {"grammar", "a grammar"},
                                                   {"re", "a regular expression"},
                                                   {"lsystem", "an L-system"}};

std::string_view without_xml_blanks(std::string_view text) {
  const std::size_t first = std::min(text.find_first_not_of(" \t\r\n"), text.size());
  return text.substr(first, text.find_last_not_of(" \t\r\n") + 1 - first);
}

class JflapReader {
 public:
  JflapReader(const Source& source, Job& job) : source_(source), job_(job), xml_(source.text) {
    // XML allows nothing before its declaration, but editors put blank lines there.
    while (!xml_.empty() && (blank_length(xml_) != 0 || xml_[0] == '\n')) {
      xml_.remove_prefix(std::max<std::size_t>(blank_length(xml_), 1));
    }
    if (!parser_) throw std::bad_alloc();
  }

  Automaton read() && {
    parse();
    if (!has_type_) source_.fail(xml_.data(), "there is no <type>fa</type>, as JFLAP 7 writes");
    Draft draft(job_);
    // JFLAP tells states apart by id, and lets names repeat.
    NameTable taken;
    std::vector<StateKey> keys;
    for (StateElement& state : states_) {
      while (taken.contains(state.name)) state.name += '_' + state.id;
      taken.intern(state.name);
      keys.push_back(draft.state(state.name));
      draft.declared.push_back(keys.back());
      if (state.is_initial) draft.initial.listed.push_back(keys.back());
      if (state.is_final) draft.final.listed.push_back(keys.back());
    }
    for (const TransitionElement& move : transitions_) {
      const auto key_of = [&](const std::string& id, const char* role) {
        if (ids_.contains(id)) return keys[ids_.find(id)];
        source_.fail(move.where, id.empty() ? std::string("the transition has no ") + role
                                            : "there is no state with the id " + shown(id));
      };
      const StateKey source = key_of(move.from, "<from>");
      add_moves(draft, source, move.read, key_of(move.to, "<to>"));
    }
    return std::move(draft).finish();
  }

 private:
  struct StateElement {
    std::string id;
    std::string name;
    bool is_initial = false;
    bool is_final = false;
  };
  struct TransitionElement {
    const char* where;
    std::string from;
    std::string to;
    std::string read;
  };

  // An exception must not pass through Expat.
  template <class Handle>
  static void guarded(void* data, Handle&& handle) {
    auto& self = *static_cast<JflapReader*>(data);
    if (self.failure_) return;
    try {
      self.job_.tick();
      handle(self);
    } catch (...) {
      self.failure_ = std::current_exception();
      XML_StopParser(self.parser_.get(), XML_FALSE);
    }
  }

  void parse() {
    XML_Parser parser = parser_.get();
    XML_SetUserData(parser, this);
    XML_SetElementHandler(
        parser,
        [](void* data, const char* name, const char** attributes) {
          guarded(data, [&](JflapReader& self) { self.open(name, attributes); });
        },
        [](void* data, const char*) { guarded(data, [](JflapReader& self) { self.close(); }); });
    XML_SetCharacterDataHandler(parser, [](void* data, const char* text, int length) {
      guarded(data, [&](JflapReader& self) { self.text_.append(text, length); });
    });
    XML_SetStartDoctypeDeclHandler(
        parser, [](void* data, const char*, const char*, const char*, int) {
          guarded(data, [](JflapReader& self) {
            self.source_.fail(self.here(), "a JFLAP file has no DOCTYPE and no entities");
          });
        });
    constexpr std::size_t kStep = 1 << 24;
    std::string_view rest = xml_;
    do {
      const std::string_view piece = rest.substr(0, kStep);
      rest.remove_prefix(piece.size());
      const auto status =
          XML_Parse(parser, piece.data(), static_cast<int>(piece.size()), rest.empty());
      if (failure_) std::rethrow_exception(failure_);
      if (status == XML_STATUS_OK) continue;
      if (XML_GetErrorCode(parser) == XML_ERROR_NO_MEMORY) throw std::bad_alloc();
      source_.fail(here(), std::string("bad XML: ") + XML_ErrorString(XML_GetErrorCode(parser)));
    } while (!rest.empty());
  }

  [[nodiscard]] const char* here() const {
    const auto index = static_cast<std::size_t>(XML_GetCurrentByteIndex(parser_.get()));
    return xml_.data() + std::min(index, xml_.size());
  }

  void open(std::string_view name, const char** attributes) {
    const auto attribute = [attributes](std::string_view key) -> std::optional<std::string> {
      for (const char** pair = attributes; *pair != nullptr; pair += 2) {
        if (key == pair[0]) return pair[1];
      }
      return std::nullopt;
    };
    if (open_.size() == kMaxNesting) source_.fail_limit(here(), kMaxNesting, "nested elements");
    if (open_.empty() && name != "structure") {
      source_.fail(here(), "a JFLAP file opens with <structure>, not with " + shown(name));
    }
    const std::string_view parent = open_.empty() ? "" : std::string_view(open_.back());
    if (name == "state") {
      const std::string id(without_xml_blanks(attribute("id").value_or("")));
      if (id.empty()) source_.fail(here(), "the state has no id");
      if (ids_.intern(id) != states_.size())
        source_.fail(here(), "two states have the id " + shown(id));
      states_.push_back({id, attribute("name").value_or('q' + id)});
    } else if (name == "transition") {
      transitions_.push_back({here()});
    } else if (name == "symbol" && parent == "structure") {
      long_symbols_[attribute("read").value_or("")] = name_in_field(attribute("name").value_or(""));
    } else if (parent == "state") {
      states_.back().is_initial |= name == "initial";
      states_.back().is_final |= name == "final";
    } else if (parent == "transition" && (name == "pop" || name == "push")) {
      source_.fail(here(), "a stack makes this a pushdown automaton, which nerode does not read");
    } else if (parent == "transition" && (name == "transout" || name == "write")) {
      source_.fail(here(), "an output makes this a transducer, which nerode does not read");
    }
    open_.emplace_back(name);
    opening_ = here();
    text_.clear();
  }

  void close() {
    const std::string name = std::move(open_.back());
    open_.pop_back();
    const std::string_view value = without_xml_blanks(text_);
    if (name == "type" && open_.size() == 1) check_type(value);
    if (open_.empty() || open_.back() != "transition") return;
    if (name == "from") transitions_.back().from = value;
    if (name == "to") transitions_.back().to = value;
    // A space is a symbol, but not where the element was laid out over several lines.
    if (name == "read")
      transitions_.back().read = text_.find('\n') == std::string::npos ? text_ : value;
  }

  void check_type(std::string_view type) {
    has_type_ = true;
    if (type == "fa") return;
    std::string meaning = "of the type " + shown(type);
    for (const ForeignStructure& foreign : kForeignStructures) {
      if (type == foreign.type) meaning = foreign.meaning;
    }
    source_.fail(opening_, "this JFLAP file is " + meaning + "; nerode reads finite automata");
  }

  void add_moves(Draft& draft, StateKey source, std::string_view read, StateKey target) {
    if (read.size() == 5 && read[0] == '[' && read[2] == '-' && read[4] == ']') {
      for (int letter = static_cast<unsigned char>(read[1]); letter <= read[3]; ++letter) {
        draft.add_move(source, draft.symbol(std::string(1, static_cast<char>(letter))), target);
      }
      return;
    }
    if (read == "λ" || is_epsilon_sign(read)) read = {};
    std::vector<Label> symbols;
    while (!read.empty()) {
      job_.tick();
      // No spelling begins another, so only the last one that is not greater can match.
      auto spelled = long_symbols_.upper_bound(read);
      if (spelled != long_symbols_.begin() && !(--spelled)->first.empty() &&
          read.starts_with(spelled->first)) {
        symbols.push_back(draft.symbol(spelled->second));
        read.remove_prefix(spelled->first.size());
        continue;
      }
      const std::size_t length = std::max<std::size_t>(character_length(read), 1);
      symbols.push_back(draft.symbol(read.substr(0, length)));
      read.remove_prefix(length);
    }
    draft.add_move(source, draft.word(symbols), target);
  }

  const Source& source_;
  Job& job_;
  std::string_view xml_;
  // The text is decoded already, whatever its declaration says.
  std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser_{XML_ParserCreate("UTF-8"),
                                                                  XML_ParserFree};
  std::exception_ptr failure_;
  std::vector<std::string> open_;
  const char* opening_ = nullptr;
  std::string text_;
  bool has_type_ = false;
  NameTable ids_;
  std::vector<StateElement> states_;
  std::vector<TransitionElement> transitions_;
  /// From spellings in labels to symbols. See the writer.
  std::map<std::string, std::string, std::less<>> long_symbols_;
};

}  // namespace

std::vector<Automaton> read_jflap(const Source& source, const ReadOptions&, Job& job) {
  return {JflapReader(source, job).read()};
}

}  // namespace nerode::io
