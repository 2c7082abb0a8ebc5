// The labels of @NFA-intervals: formulas over letters and classes such as `[^a-z\u{1c}]`.
#include <iterator>

#include "formats/mata/formula.h"
#include "formats/symbolic/ranges.h"

namespace nerode::io {
namespace {

class IntervalAlgebra {
 public:
  // Ranges [first, second), in any order and with overlaps, so that a union is an append.
  using Value = std::vector<std::pair<std::uint64_t, std::uint64_t>>;

  IntervalAlgebra(const Source& source, bool numeric, Job& job)
      : source_(source), numeric_(numeric), end_(Ranges::last_letter(numeric) + 1ULL), job_(job) {}

  static Value nothing() { return {}; }
  [[nodiscard]] Value everything() const { return {{0, end_}}; }
  static Value either(Value left, Value right) {
    if (left.size() < right.size()) std::swap(left, right);
    left.insert(left.end(), right.begin(), right.end());
    return left;
  }
  Value both(Value left, Value right, const char*) {
    return negate(either(negate(std::move(left)), negate(std::move(right))));
  }
  // The result is sorted, and its ranges do not touch.
  Value negate(Value value) {
    job_.tick(value.size());
    std::sort(value.begin(), value.end());
    Value gaps;
    std::uint64_t covered = 0;
    for (const auto& [first, end] : value) {
      if (covered < first) gaps.emplace_back(covered, first);
      covered = std::max(covered, end);
    }
    if (covered < end_) gaps.emplace_back(covered, end_);
    return gaps;
  }

  Value atom(const Token& token) {
    job_.tick();
    if (token.kind != Token::character_class) {
      const Letter letter = single_letter(token);
      return {{letter, letter + 1ULL}};
    }
    std::string_view items = token.text.substr(1, token.text.size() - 2);
    const bool negated = items.starts_with('^');
    items.remove_prefix(negated ? 1 : 0);
    Value value;
    for (skip_separators(items); !items.empty(); skip_separators(items)) {
      const char* const where = items.data();
      const Letter first = take_letter(items, items.data());
      Letter last = first;
      if (items.size() > 1 && items[0] == '-') {
        items.remove_prefix(1);
        last = take_letter(items, items.data());
      }
      if (last < first) {
        source_.fail(where, "the range " + shown(between(where, items.data())) + " runs backwards");
      }
      value.emplace_back(first, last + 1ULL);
    }
    return negated ? negate(std::move(value)) : value;
  }

  [[nodiscard]] Letter single_letter(const Token& token) const {
    refuse_track(source_, token);
    std::string_view text = token.text;
    if (!numeric_ && !text.empty() && character_length(text) == text.size())
      return code_point(text);
    const Letter letter = text.empty() ? 0 : take_letter(text, token.where());
    if (token.text.empty() || !text.empty()) {
      source_.fail(token.where(), token.described() + " is not one letter, nor a class like [a-z]");
    }
    return letter;
  }

  Ranges partition_of(Value value) {
    std::vector<Ranges::Range> ranges;
    const Value gaps = negate(std::move(value));
    if (gaps.empty() || gaps[0].first != 0) ranges.push_back({0, kInside});
    for (const auto& [first, end] : gaps) {
      ranges.push_back({static_cast<Letter>(first), kOutside});
      if (end != end_) ranges.push_back({static_cast<Letter>(end), kInside});
    }
    return {numeric_, std::move(ranges), 2};
  }

 private:
  void skip_separators(std::string_view& items) const {
    if (numeric_) items.remove_prefix(std::min(items.find_first_not_of(", \t"), items.size()));
  }

  // `text` is not empty.
  Letter take_letter(std::string_view& text, const char* where) const {
    const auto take = [&text](std::size_t length) {
      return std::exchange(text, text.substr(std::min(length, text.size()))).substr(0, length);
    };
    const Letter most = Ranges::last_letter(numeric_);
    if (text.starts_with("\\min") || text.starts_with("\\max"))
      return take(4) == "\\min" ? 0 : most;
    const std::string_view written = text;
    std::optional<Letter> letter;
    if (numeric_) {
      letter = letter_number(take(text.find_first_not_of("0123456789")), 10, most);
    } else if (text.starts_with("\\u{")) {
      const std::string_view escape = take(text.find('}'));
      if (!take(1).empty()) letter = letter_number(escape.substr(3), 16, most);
    } else if (text.starts_with("\\x") && text.size() >= 4) {
      letter = letter_number(take(4).substr(2), 16, most);
    } else if (text.size() > 1 && text[0] == '\\' && is_alphanumeric(text[1])) {
      const std::size_t control = std::string_view("tnvfr").find(take(2)[1]);
      if (control != std::string_view::npos) letter = '\t' + control;
    } else {
      if (text.size() > 1 && text[0] == '\\') take(1);
      if (const std::size_t length = character_length(text)) letter = code_point(take(length));
    }
    if (!letter) {
      source_.fail(where, (numeric_ ? "expected a number up to 4294967295 at "
                                    : "expected a character or \\u{…} up to 10FFFF at ") +
                              shown(written));
    }
    return *letter;
  }

  const Source& source_;
  bool numeric_;
  std::uint64_t end_;
  Job& job_;
};

// Without a word from the file, `[48-57]` is a range of numbers and `[0-9]` one of characters.
bool has_numeric_letters(const SymbolicLabels& labels) {
  if (labels.scheme == "numbers") return true;
  if (labels.scheme.starts_with("utf") || labels.scheme == "chars") return false;
  bool has_long_bound = false;
  for (const std::string_view label : labels.labels) {
    if (label.find_first_not_of("0123456789[]^-|&!() \t\\minax") != std::string_view::npos) {
      return false;
    }
    for (std::size_t dash = label.find('-'); dash < label.size();
         dash = label.find('-', dash + 1)) {
      const std::size_t open = label.find_last_not_of("0123456789", dash - 1);
      const std::size_t close = label.find_first_not_of("0123456789", dash + 1);
      has_long_bound |= open < dash && close < label.size() && label[open] == '[' &&
                        label[close] == ']' && close - open > 4;
    }
  }
  return has_long_bound;
}

// An enumerated alphabet is finite, so its letters are ordinary symbols.
Labelling over_declared_letters(const Source& source, const SymbolicLabels& labels,
                                const std::vector<Ranges>& partitions,
                                const IntervalAlgebra& algebra, Job& job) {
  std::map<std::string, Letter> letters;
  std::vector<std::string> names;
  for (const std::string_view written : labels.declared) {
    Lexer lexer(source, written);
    const Token token = lexer.next();
    const Letter letter = algebra.single_letter(token);
    letters.emplace(token.text, letter);
    if (partitions.back().block_of(letter) == kOutside) names.emplace_back(token.text);
  }
  Labelling labelling{Alphabet(std::move(names))};
  labelling.meanings.resize(labels.labels.size());
  for (const auto& [name, letter] : letters) {
    job.tick(partitions.size());
    const Label meaning = labelling.alphabet.find(name).value_or(kEpsilon);
    for (Label label = 0; label < labelling.meanings.size(); ++label) {
      if (partitions[label].block_of(letter) == kInside)
        labelling.meanings[label].push_back(meaning);
    }
  }
  return labelling;
}

}  // namespace

Labelling split_intervals(const Source& source, const SymbolicLabels& labels, Job& job) {
  IntervalAlgebra algebra(source, has_numeric_letters(labels), job);
  const auto evaluate = [&](std::string_view formula) {
    Lexer lexer(source, formula, true);
    return evaluate_formula(lexer, algebra);
  };
  std::vector<Ranges> partitions;
  partitions.reserve(labels.labels.size() + 1);
  for (const std::string_view formula : labels.labels) {
    partitions.push_back(algebra.partition_of(evaluate(formula)));
  }
  IntervalAlgebra::Value epsilon;
  for (const std::string_view formula : labels.epsilons) {
    epsilon = IntervalAlgebra::either(std::move(epsilon), evaluate(formula));
  }
  partitions.push_back(algebra.partition_of(std::move(epsilon)));
  if (labels.declared.empty()) return split_labels(std::move(partitions), job);
  return over_declared_letters(source, labels, partitions, algebra, job);
}

}  // namespace nerode::io
