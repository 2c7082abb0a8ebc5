// A transition table, as a textbook prints it and a spreadsheet saves it: a column for each symbol,
// a row for each state, `->` before an initial state and `*` before a final one.
#include <algorithm>

#include "formats/codecs.h"
#include "formats/draft.h"

namespace nerode::io {
namespace {

struct Cell {
  const char* where;
  std::string text;
};

/// Without its last empty cells.
using TableRow = std::vector<Cell>;

struct MarkedName {
  std::string_view name;
  bool is_initial = false;
  bool is_final = false;

  [[nodiscard]] bool is_marked() const { return is_initial || is_final; }
};

MarkedName without_marks(std::string_view text) {
  MarkedName state = {text};
  const auto take = [&state](std::string_view mark) {
    if (!state.name.starts_with(mark)) return false;
    state.name = trimmed(state.name.substr(mark.size()));
    return true;
  };
  // An apostrophe keeps a spreadsheet from taking the arrow for a formula.
  if (text.starts_with("'-") || text.starts_with("'=")) take("'");
  for (std::size_t size = 0; std::exchange(size, state.name.size()) != state.name.size();) {
    const std::size_t arrow = arrow_length(state.name);
    if (take("<->") || take("↔")) state.is_initial = state.is_final = true;
    if ((arrow != 0 && take(state.name.substr(0, arrow))) || take("=>") || take(">")) {
      state.is_initial = true;
    }
    if (take("*") || take("∗") || take("←") || take("<-")) state.is_final = true;
  }
  if (state.name.ends_with('*')) {
    state.name = trimmed(state.name.substr(0, state.name.size() - 1));
    state.is_final = true;
  }
  return state;
}

// The marks may have a column of their own, or stand after empty ones.
bool has_marks(const TableRow& row) {
  const auto first =
      std::find_if(row.begin(), row.end(), [](const Cell& cell) { return !cell.text.empty(); });
  return without_marks(first->text).is_marked();
}

// Takes one cell and leaves what ends it. Typed by hand, `{p,q}` has no quotes.
Cell take_cell(std::string_view& text, char separator, const Source& source) {
  while (!text.starts_with(separator) && blank_length(text) != 0)
    text.remove_prefix(blank_length(text));
  Cell cell = {text.data()};
  if (text.starts_with('"')) {
    do {
      const std::size_t end = text.find('"', 1);
      if (end == std::string_view::npos) source.fail(cell.where, "this quote is never closed");
      cell.text += text.substr(1, end - 1);
      text.remove_prefix(end + 1);
      if (text.starts_with('"')) cell.text += '"';
    } while (text.starts_with('"'));
  }
  std::size_t length = text.starts_with('{') ? text.find_first_of("{}\n", 1) : 0;
  if (length >= text.size() || text[length] != '}') length = 0;
  while (length < text.size() && text[length] != separator && text[length] != '\n') ++length;
  cell.text += text.substr(0, length);
  cell.text = std::string(trimmed(cell.text));
  text.remove_prefix(length);
  return cell;
}

// The sign that most lines have outside quotes and braces. A comma may also list states.
char separator_of(std::string_view text) {
  constexpr std::string_view kSigns = "\t;,|";
  std::size_t lines[kSigns.size()] = {};
  while (!text.empty()) {
    bool seen[kSigns.size()] = {};
    char closer = '\0';
    for (const char byte : trimmed(take_line(text))) {
      if (closer != '\0') {
        if (byte == closer) closer = '\0';
      } else if (byte == '"' || byte == '{') {
        closer = byte == '{' ? '}' : '"';
      } else if (const std::size_t sign = kSigns.find(byte); sign != std::string_view::npos) {
        if (!std::exchange(seen[sign], true)) ++lines[sign];
      }
    }
  }
  return kSigns[std::max_element(std::begin(lines), std::end(lines)) - std::begin(lines)];
}

std::vector<TableRow> rows_of(const Source& source, Job& job) {
  std::vector<TableRow> rows;
  std::string_view text = source.text;
  const char separator =
      text.starts_with("sep=") && text.size() > 4 ? take_line(text).data()[4] : separator_of(text);
  for (TableRow row; !text.empty();) {
    job.tick();
    if (row.empty() && text[0] == '#' && !text.substr(1).starts_with(separator)) {
      static_cast<void>(take_line(text));
      continue;
    }
    row.push_back(take_cell(text, separator, source));
    const bool ends_row = text.size() < 2 || text[0] == '\n';
    text.remove_prefix(text.empty() ? 0 : 1);
    if (!ends_row) continue;
    while (!row.empty() && row.back().text.empty()) row.pop_back();
    if (!row.empty()) rows.push_back(std::exchange(row, {}));
  }
  return rows;
}

class TableReader {
 public:
  TableReader(const Source& source, Job& job)
      : source_(source), rows_(rows_of(source, job)), draft_(job) {}

  Automaton read() && {
    take_header();
    const auto has_name_there = [this](const TableRow& row) {
      return name_column_ < row.size() && !without_marks(row[name_column_].text).name.empty();
    };
    while (name_column_ < header_.size() &&
           std::none_of(rows_.begin(), rows_.end(), has_name_there)) {
      ++name_column_;
    }
    for (std::size_t column = name_column_ + 1; column < header_.size(); ++column) {
      labels_.push_back(labels_in(header_[column]));
    }
    std::vector<StateKey> sources;
    sources.reserve(rows_.size());
    for (const TableRow& row : rows_) sources.push_back(declare_state(row));
    for (std::size_t index = 0; index < rows_.size(); ++index)
      add_moves(sources[index], rows_[index]);
    if (draft_.initial.listed.empty()) fail_unmarked();
    if (draft_.final.listed.empty()) {
      source_.warn(rows_[0][0].where, "no state is marked as final; write * before its name");
    }
    return std::move(draft_).finish();
  }

 private:
  [[noreturn]] void fail_unmarked() const {
    source_.fail(source_.begin(),
                 "no state is marked as initial; below a header like 'state,a,b', write -> before "
                 "an initial state's name and * before a final one's");
  }

  // A title may stand above the header, but is narrower.
  void take_header() {
    const auto marked = std::find_if(rows_.begin(), rows_.end(), has_marks);
    if (marked == rows_.end()) fail_unmarked();
    if (marked == rows_.begin()) {
      source_.fail(rows_[0][0].where, "a header like 'state,a,b' is missing above this row");
    }
    const auto width = [](const TableRow& row) { return row.size(); };
    const auto header = std::ranges::max_element(rows_.begin(), marked, {}, width);
    header_ = std::move(*header);
    rows_.erase(rows_.begin(), header + 1);
    // A printed table repeats its header on each page.
    std::erase_if(rows_, [this](const TableRow& row) {
      return std::ranges::equal(row, header_, {}, &Cell::text, &Cell::text);
    });
  }

  static std::vector<std::string_view> items_of(std::string_view text, const char* separators) {
    std::vector<std::string_view> items;
    while (!text.empty()) {
      const std::size_t length = std::min(text.find_first_of(separators), text.size());
      if (const auto item = trimmed(text.substr(0, length)); !item.empty()) items.push_back(item);
      text.remove_prefix(std::min(length + 1, text.size()));
    }
    return items;
  }

  std::vector<Label> labels_in(const Cell& cell) {
    if (cell.text == ",") return {draft_.symbol(",")};
    std::vector<Label> labels;
    for (const std::string_view name : items_of(cell.text, ",")) {
      labels.push_back(is_empty_word_name(name) ? kEpsilon : draft_.symbol(name));
    }
    return labels;
  }

  StateKey declare_state(const TableRow& row) {
    std::string text;
    for (std::size_t column = 0; column <= name_column_ && column < row.size(); ++column) {
      text += row[column].text;
    }
    const MarkedName state = without_marks(text);
    if (state.name.empty()) source_.fail(row[0].where, "this row does not name its state");
    const StateKey key = draft_.state(state.name);
    names_.intern(state.name);
    draft_.declared.push_back(key);
    if (state.is_initial) draft_.initial.listed.push_back(key);
    if (state.is_final) draft_.final.listed.push_back(key);
    return key;
  }

  // A cell that is a state's name is that state, even if it looks like a set.
  [[nodiscard]] std::vector<std::string_view> targets_in(const Cell& cell) const {
    std::string_view text = cell.text;
    if (names_.contains(text)) return {text};
    for (const std::string_view nothing : {"-", "–", "—", "∅", "Ø", "ø", "φ", "ϕ", "Φ"}) {
      if (text == nothing) return {};
    }
    if (text.starts_with('{') && text.ends_with('}')) text = text.substr(1, text.size() - 2);
    std::vector<std::string_view> targets;
    for (const std::string_view item : items_of(text, ",;\n")) {
      for (const std::string_view word : items_of(item, names_.contains(item) ? "" : " ")) {
        targets.push_back(names_.contains(word) ? word : without_marks(word).name);
        if (names_.contains(targets.back())) continue;
        source_.fail(cell.where,
                     "the state " + shown(word) + " has no row; an empty cell is no move");
      }
    }
    return targets;
  }

  void add_moves(StateKey source, const TableRow& row) {
    for (std::size_t column = name_column_ + 1; column < row.size(); ++column) {
      const std::size_t index = column - name_column_ - 1;
      if (!row[column].text.empty() && (index >= labels_.size() || labels_[index].empty())) {
        source_.fail(row[column].where, "the header has no symbol for this cell's column");
      }
      for (const std::string_view target : targets_in(row[column])) {
        for (const Label label : labels_[index])
          draft_.add_move(source, label, draft_.state(target));
      }
    }
  }

  const Source& source_;
  std::vector<TableRow> rows_;
  TableRow header_;
  Draft draft_;
  std::size_t name_column_ = 0;
  /// Of each column after that.
  std::vector<std::vector<Label>> labels_;
  NameTable names_;
};

}  // namespace

bool has_marked_table_row(std::string_view text) {
  constexpr std::size_t kLinesTried = 64;
  for (std::size_t line = 0; line < kLinesTried && !text.empty(); ++line) {
    std::string_view row = take_line(text);
    row.remove_prefix(std::min(row.find_first_not_of("\"' \t,;*"), row.size()));
    if (arrow_length(row) != 0 && row.find_first_of(",;\t|") != std::string_view::npos) return true;
  }
  return false;
}

std::vector<Automaton> read_csv(const Source& source, const ReadOptions&, Job& job) {
  return {TableReader(source, job).read()};
}

}  // namespace nerode::io
