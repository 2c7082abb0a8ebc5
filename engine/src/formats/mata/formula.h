// Mata's Boolean formulas, evaluated as they are read: `!` binds before `&`, and `&` before `|`.
//
// An algebra gives the values: everything(), nothing(), atom(Token), negate(Value),
// both(Value, Value, const char* where) and either(Value, Value). The parser keeps its own stack.
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "formats/mata/lexer.h"

namespace nerode::io {

/// Reads up to the end of the line.
template <class Algebra>
auto evaluate_formula(Lexer& lexer, Algebra& algebra) {
  using Value = decltype(algebra.nothing());
  // One pair of parentheses: the terms so far, and the factors of the term that is being read.
  struct Group {
    const char* opening = nullptr;
    bool negated = false;
    std::optional<Value> terms;
    std::optional<Value> factors;
  };
  const Source& source = lexer.source();
  std::vector<Group> groups(1);
  while (true) {
    bool negated = false;
    Token token = lexer.next();
    for (; token.is('!'); token = lexer.next()) negated = !negated;
    if (token.is('(')) {
      if (groups.size() > kMaxNesting) {
        source.fail_limit(token.where(), kMaxNesting, "levels of nested parentheses");
      }
      groups.push_back({token.where(), negated});
      continue;
    }
    if (token.kind == Token::sign || token.kind == Token::line_end) {
      source.fail(token.where(), "the formula lacks an operand before " + token.described());
    }
    Value value = token.written == "\\true"    ? algebra.everything()
                  : token.written == "\\false" ? algebra.nothing()
                                               : algebra.atom(token);
    while (true) {
      Group& group = groups.back();
      if (negated) value = algebra.negate(std::move(value));
      if (auto factors = std::exchange(group.factors, std::nullopt)) {
        value = algebra.both(std::move(*factors), std::move(value), token.where());
      }
      token = lexer.next();
      if (token.is('&')) {
        group.factors = std::move(value);
        break;
      }
      if (auto terms = std::exchange(group.terms, std::nullopt)) {
        value = algebra.either(std::move(*terms), std::move(value));
      }
      if (token.is('|')) {
        group.terms = std::move(value);
        break;
      }
      if (token.kind == Token::line_end) {
        if (groups.size() > 1) source.fail(group.opening, "this '(' is never closed");
        return value;
      }
      if (!token.is(')')) {
        source.fail(token.where(), "expected '&' or '|' before " + token.described());
      }
      if (groups.size() == 1) source.fail(token.where(), "this ')' closes nothing");
      negated = group.negated;
      groups.pop_back();
    }
  }
}

}  // namespace nerode::io
