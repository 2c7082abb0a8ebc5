#include "formats/mata/name_sets.h"

#include "formats/mata/formula.h"

namespace nerode::io {
namespace {

struct NameSetAlgebra {
  const Source& source;
  bool of_states;
  const std::function<std::uint32_t(const Token&)>& id_of;

  static NameSet nothing() { return {}; }
  static NameSet everything() { return {{}, true}; }
  [[nodiscard]] NameSet atom(const Token& token) const { return {{id_of(token)}}; }
  static NameSet negate(NameSet set) { return {std::move(set.ids), !set.complemented}; }
  static NameSet either(NameSet left, NameSet right) {
    return united(std::move(left), std::move(right));
  }
  [[nodiscard]] NameSet both(NameSet left, NameSet right, const char* where) const {
    if (of_states && !left.complemented && !right.complemented && !left.ids.empty() &&
        !right.ids.empty() && (left.ids.size() > 1 || left.ids != right.ids)) {
      source.fail(where,
                  "a conjunction of states makes an alternating automaton (AFA), which nerode "
                  "does not read; list the states with spaces");
    }
    return negate(united(negate(std::move(left)), negate(std::move(right))));
  }
};

}  // namespace

NameSet united(NameSet left, NameSet right) {
  if (left.ids.size() < right.ids.size()) std::swap(left, right);
  if (right.complemented) {
    std::erase_if(right.ids, [&](std::uint32_t id) { return left.contains(id); });
    return right;
  }
  for (const std::uint32_t id : right.ids) {
    if (left.complemented) {
      left.ids.erase(id);
    } else {
      left.ids.insert(id);
    }
  }
  return left;
}

NameSet read_name_set(Lexer& lexer, bool of_states,
                      const std::function<std::uint32_t(const Token&)>& id_of) {
  const std::string_view start = lexer.rest();
  NameSet listed;
  for (Token token = lexer.next(); token.kind != Token::line_end; token = lexer.next()) {
    if (!token.is_name() || token.written == "\\true" || token.written == "\\false") {
      lexer.rewind(start);
      NameSetAlgebra algebra = {lexer.source(), of_states, id_of};
      return evaluate_formula(lexer, algebra);
    }
    listed.ids.insert(id_of(token));
  }
  return listed;
}

}  // namespace nerode::io
