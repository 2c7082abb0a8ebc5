#include "regex/pcre/parser.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "formats/source.h"
#include "regex/pcre/atoms.h"
#include "regex/pcre/conditions.h"

namespace nerode::regex {
namespace {

struct LookaroundKind {
  std::string_view opening;
  bool is_behind;
  bool holds;
};

// What follows the parenthesis.
constexpr LookaroundKind kLookarounds[] = {{"?=", false, true},
                                           {"?!", false, false},
                                           {"?<=", true, true},
                                           {"?<!", true, false},
                                           {"?*", false, true},
                                           {"?<*", true, true},
                                           {"*pla:", false, true},
                                           {"*nla:", false, false},
                                           {"*plb:", true, true},
                                           {"*nlb:", true, false},
                                           {"*napla:", false, true},
                                           {"*naplb:", true, true},
                                           {"*positive_lookahead:", false, true},
                                           {"*negative_lookahead:", false, false},
                                           {"*positive_lookbehind:", true, true},
                                           {"*negative_lookbehind:", true, false},
                                           {"*non_atomic_positive_lookahead:", false, true},
                                           {"*non_atomic_positive_lookbehind:", true, true}};

constexpr std::pair<std::string_view, const char*> kRefusedGroups[] = {
    {"?>", "an atomic group"},   {"*atomic:", "an atomic group"},
    {"?P=", "a back-reference"}, {"?P>", "recursion"},
    {"?&", "recursion"},         {"?R", "recursion"},
    {"?+", "recursion"},         {"?(R)", "recursion"},
    {"?(R&", "recursion"}};

// These tune PCRE2, or name its defaults.
constexpr std::string_view kIdleOptions[] = {"(*LF)",           "(*BSR_UNICODE)",
                                             "(*NO_JIT)",       "(*NO_AUTO_POSSESS)",
                                             "(*NO_START_OPT)", "(*NO_DOTSTAR_ANCHOR)"};

class PcreParser {
 public:
  PcreParser(std::string_view text, std::size_t begin, PatternFlags flags, TreeBuilder& builder)
      : in_(text, begin, flags, builder),
        builder_(builder),
        atoms_(builder),
        has_conditions_(text.find("(?(") != std::string_view::npos),
        has_branch_reset_(text.find("(?|") != std::string_view::npos) {}

  Pattern parse() && {
    while (take_leading_option()) continue;
    while (!in_.rest().empty()) {
      if (in_.take_quotation_mark() || (!in_.is_quoting() && in_.take_ignored())) continue;
      const Last last = std::exchange(last_, Last::atom);
      if (in_.is_quoting() || !(take_quantifier(last) || take_structure() || take_anchor())) {
        atoms_.add_set(in_.read_set(captures_));
      }
    }
    Tree tree = builder_.finish();
    marks_.settle(tree, builder_);
    const auto more_text = atoms_.more_text();
    return {std::move(tree), std::move(atoms_).sets(), more_text};
  }

 private:
  /// What a quantifier would apply to.
  enum class Last : std::uint8_t { nothing, atom, quantifier };

  struct Group {
    PatternFlags outer_flags;
    /// The number and the name of a capturing group.
    std::vector<std::string> keys;
    const LookaroundKind* lookaround = nullptr;
    bool is_conditional = false;
    /// The condition, once it is read and until the second branch begins.
    std::optional<Guard> condition;
    /// In a branch reset group: the captures before it, and the most after any branch.
    std::optional<std::uint32_t> reset_to;
    std::uint32_t most_captures = 0;
  };

  bool take_leading_option() {
    if (!in_.flags.bytes && in_.take("(*UCP)")) return in_.flags.unicode_classes = true;
    return (!in_.flags.bytes && in_.take("(*UTF)")) ||
           std::any_of(std::begin(kIdleOptions), std::end(kIdleOptions),
                       [this](std::string_view option) { return in_.take(option); });
  }

  bool take_quantifier(Last last) {
    const std::size_t begin = in_.place();
    if (last == Last::quantifier && in_.take("+")) in_.refuse(begin, "a possessive quantifier");
    if (last == Last::quantifier && in_.take("?")) {
      last_ = Last::nothing;
      return true;
    }
    std::uint32_t least = 0;
    std::uint32_t most = kUnbounded;
    if (in_.take("+")) {
      least = 1;
    } else if (in_.take("?")) {
      most = 1;
    } else if (!in_.take("*") && !take_bounds(least, most)) {
      return false;
    }
    if (last != Last::atom) builder_.fail(begin, "there is nothing for this quantifier to repeat");
    builder_.repeat(least, most, begin);
    last_ = Last::quantifier;
    return true;
  }

  // Braces around anything else are themselves.
  bool take_bounds(std::uint32_t& least, std::uint32_t& most) {
    const std::string_view text = in_.rest();
    const std::size_t end = text.starts_with('{') ? text.find_first_not_of("0123456789,", 1) : 0;
    if (end < 2 || end >= text.size() || text[end] != '}') return false;
    const std::string_view bounds = text.substr(1, end - 1);
    const std::size_t comma = bounds.find(',');
    if (comma != bounds.rfind(',') || bounds == ",") return false;
    if (comma == 0) {
      builder_.warn(in_.place(), fmt::format("{{{0}}} is plain text, as up to PCRE2 10.42; for a "
                                             "repetition write {{0{0}}}",
                                             bounds));
      return false;
    }
    least = most = count_in(bounds.substr(0, comma));
    if (comma != std::string_view::npos) {
      most = bounds.ends_with(',') ? kUnbounded : count_in(bounds.substr(comma + 1));
    }
    if (least > most) {
      builder_.fail(in_.place(),
                    fmt::format("at least {} and at most {} is no repetition", least, most));
    }
    in_.skip(end + 1);
    return true;
  }

  [[nodiscard]] std::uint32_t count_in(std::string_view digits) const {
    std::uint32_t count = kUnbounded;
    std::from_chars(digits.data(), digits.data() + digits.size(), count);
    if (count > kMaxRegexRepetition) {
      builder_.refuse(in_.place(), fmt::format("a count can be at most {}", kMaxRegexRepetition));
    }
    return count;
  }

  bool take_anchor() {
    const PatternFlags& flags = in_.flags;
    if (flags.multiline && in_.take("^")) {
      atoms_.add_line_start();
    } else if (flags.multiline && in_.take("$")) {
      atoms_.add_line_end();
    } else if (in_.take("^") || in_.take("\\A") || in_.take("\\G")) {
      builder_.add_edge(true);
    } else if (in_.take("\\z") || (flags.dollar_end_only && in_.take("$"))) {
      builder_.add_edge(false);
    } else if (in_.take("$") || in_.take("\\Z")) {
      atoms_.add_last_line_end();
    } else if (const bool holds = in_.take("\\b"); holds || in_.take("\\B")) {
      atoms_.add_word_boundary(in_.named_class("word").value(), holds);
    } else if (const bool is_start = in_.take("[[:<:]]"); is_start || in_.take("[[:>:]]")) {
      atoms_.add_word_edge(in_.named_class("word").value(), is_start);
    } else if (in_.take("\\R")) {
      atoms_.add_line_break();
    } else if (in_.take("\\K")) {
      builder_.add_epsilon();
    } else if (in_.take("(*F)") || in_.take("(*FAIL)")) {
      atoms_.add_set({});
    } else {
      return false;
    }
    return true;
  }

  bool take_structure() {
    const std::size_t begin = in_.place();
    if (in_.rest().starts_with("(*F)") || in_.rest().starts_with("(*FAIL)")) return false;
    if (in_.take("(")) {
      last_ = Last::nothing;
      open_group(begin);
    } else if (in_.take("|")) {
      last_ = Last::nothing;
      end_branch(begin);
    } else if (in_.take(")")) {
      close_group(begin);
    } else {
      return false;
    }
    return true;
  }

  Group& push_group(std::size_t begin) {
    builder_.open(begin);
    return groups_.emplace_back(Group{in_.flags});
  }

  bool take_lookaround(std::size_t begin) {
    for (const LookaroundKind& kind : kLookarounds) {
      if (!in_.take(kind.opening)) continue;
      push_group(begin).lookaround = &kind;
      ++open_lookarounds_;
      return true;
    }
    return false;
  }

  void open_group(std::size_t begin) {
    for (const auto& [opening, construct] : kRefusedGroups) {
      if (in_.take(opening)) in_.refuse(begin, construct);
    }
    if (take_lookaround(begin)) return;
    if (in_.take("*")) {
      in_.refuse(begin, "the verb or option " +
                            io::shown(in_.rest().substr(0, in_.rest().find_first_of(":=)"))));
    }
    if (in_.take("?<") || in_.take("?P<")) return open_capture(begin, read_name('>', begin));
    if (in_.take("?'")) return open_capture(begin, read_name('\'', begin));
    if (in_.take("?(")) return open_conditional(begin);
    if (in_.take("?C")) {
      const std::string_view number = in_.take_until(')', begin);
      if (!number.empty() && !io::is_number(number)) in_.refuse(begin, "a callout with a string");
    } else if (in_.take("?|")) {
      push_group(begin).reset_to = captures_;
    } else if (in_.take("?")) {
      read_flags(begin);
    } else if (in_.flags.no_auto_capture) {
      push_group(begin);
    } else {
      open_capture(begin, "");
    }
  }

  std::string read_name(char closer, std::size_t begin) {
    const std::string_view name = in_.take_until(closer, begin);
    const auto is_allowed = [](char byte) {
      return io::is_alphanumeric(byte) || byte == '_' || !io::is_ascii(byte);
    };
    if (name.empty() || io::is_digit(name[0]) ||
        !std::all_of(name.begin(), name.end(), is_allowed)) {
      builder_.fail(begin, io::shown(name) + " is no name for a group");
    }
    return std::string(name);
  }

  void open_capture(std::size_t begin, const std::string& name) {
    Group& group = push_group(begin);
    ++captures_;
    if (!has_conditions_) return;
    group.keys.push_back(std::to_string(captures_));
    if (!name.empty()) group.keys.push_back(name);
  }

  void open_conditional(std::size_t begin) {
    push_group(begin).is_conditional = true;
    if (take_lookaround(in_.place() - 1)) return;
    if (in_.take("DEFINE)")) {
      builder_.add_epsilon();
      return begin_conditional({Guard::lookaround, builder_.make_lookaround(false), false});
    }
    std::string_view text = in_.take_until(')', begin);
    const char sign = text.starts_with('+') || text.starts_with('-') ? text[0] : '\0';
    const bool is_quoted = text.size() > 2 && (text[0] == '<' || text[0] == '\'');
    text = is_quoted ? text.substr(1, text.size() - 2) : text.substr(sign != 0 ? 1 : 0);
    std::string key(text);
    if (io::is_number(text)) {
      const std::int64_t count = count_in(text);
      key = std::to_string(sign == '+'   ? captures_ + count
                           : sign == '-' ? captures_ + 1 - count
                                         : count);
    } else if (!is_quoted && text.starts_with('R') && io::is_number(text.substr(1))) {
      in_.refuse(begin, "recursion");
    } else if (has_branch_reset_) {
      in_.refuse(begin, "a back-reference by name beside a branch reset group");
    }
    begin_conditional(marks_.test(key, begin, open_lookarounds_ != 0));
  }

  void begin_conditional(Guard condition) {
    groups_.back().condition = condition;
    builder_.add_guard(condition);
    last_ = Last::nothing;
  }

  void read_flags(std::size_t begin) {
    const std::string_view digits = in_.rest().substr(in_.rest().starts_with('-') ? 1 : 0);
    if (!digits.empty() && io::is_digit(digits[0])) in_.refuse(begin, "recursion");
    PatternFlags flags = in_.flags;
    if (in_.take("^")) {
      flags.caseless = flags.multiline = flags.dot_all = flags.no_auto_capture = false;
      flags.extended = flags.extended_more = false;
    }
    for (bool is_on = true; !in_.take(")");) {
      if (in_.take(":")) {
        push_group(begin);
        break;
      }
      if (is_on && in_.take("-")) {
        is_on = false;
      } else if (in_.take("i")) {
        flags.caseless = is_on;
      } else if (in_.take("m")) {
        flags.multiline = is_on;
      } else if (in_.take("n")) {
        flags.no_auto_capture = is_on;
      } else if (in_.take("s")) {
        flags.dot_all = is_on;
      } else if (in_.take("x")) {
        flags.extended = is_on;
        flags.extended_more = in_.take("x") && is_on;
      } else if (!in_.take("J") && !in_.take("U")) {
        builder_.fail(in_.place(), "expected one of the flags imnsxJU, or ':' or ')'");
      }
    }
    in_.flags = flags;
  }

  void end_branch(std::size_t place) {
    builder_.end_alternative(place);
    if (groups_.empty()) return;
    Group& group = groups_.back();
    if (group.reset_to) {
      group.most_captures =
          std::max(group.most_captures, std::exchange(captures_, *group.reset_to));
    }
    if (!group.is_conditional) return;
    if (!group.condition) builder_.fail(place, "a condition has at most two branches");
    builder_.add_guard({group.condition->kind, group.condition->index, !group.condition->holds});
    group.condition.reset();
  }

  void close_group(std::size_t place) {
    if (groups_.empty()) builder_.fail(place, "this ')' has no '(' before it");
    if (groups_.back().condition) end_branch(place);
    const Group group = std::move(groups_.back());
    groups_.pop_back();
    in_.flags = group.outer_flags;
    captures_ = std::max(captures_, group.most_captures);
    builder_.close(place);
    for (const std::string& key : group.keys) {
      builder_.append_guard(marks_.mark(key, open_lookarounds_ != 0));
    }
    if (group.lookaround == nullptr) return;
    --open_lookarounds_;
    const Guard guard = {Guard::lookaround, builder_.make_lookaround(group.lookaround->is_behind),
                         group.lookaround->holds};
    const bool is_condition =
        !groups_.empty() && groups_.back().is_conditional && builder_.is_group_empty();
    is_condition ? begin_conditional(guard) : builder_.add_guard(guard);
  }

  PatternScanner in_;
  TreeBuilder& builder_;
  PatternAtoms atoms_;
  GroupMarks marks_;
  /// By a look at the text, which may see too many. Without conditions, groups leave no marks.
  bool has_conditions_;
  bool has_branch_reset_;
  std::vector<Group> groups_;
  std::size_t open_lookarounds_ = 0;
  std::uint32_t captures_ = 0;
  Last last_ = Last::nothing;
};

}  // namespace

Pattern parse_pcre(std::string_view text, std::size_t begin, PatternFlags flags,
                   TreeBuilder builder) {
  return PcreParser(text, begin, flags, builder).parse();
}

}  // namespace nerode::regex
