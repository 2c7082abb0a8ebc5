#include "reference/regex.h"

#include <utility>

namespace nerode::reference {
namespace {

Words catenate_words(const Words& left, const Words& right, std::size_t length) {
  Words words;
  for (const Word& x : left) {
    for (const Word& y : right) {
      if (x.size() + y.size() <= length) words.insert(concatenation(x, y));
    }
  }
  return words;
}

State add_numbered_state(Automaton& nfa) {
  return *nfa.states.insert('q' + std::to_string(nfa.states.size())).first;
}

// Adds paths for L(regex) from `from` to `to`, but no transition into `from` or out of `to`.
void connect_by_regex(Automaton& nfa, const State& from, const Regex& regex, const State& to) {
  if (regex.form == Regex::word) {
    State at = from;
    for (std::size_t read = 1; read < regex.symbols.size(); ++read) {
      const State after = add_numbered_state(nfa);
      nfa.add(std::exchange(at, after), {regex.symbols[read - 1]}, after);
    }
    nfa.add(at, regex.symbols.empty() ? Word() : Word{regex.symbols.back()}, to);
  } else if (regex.form == Regex::sum) {
    connect_by_regex(nfa, from, regex.operands[0], to);
    connect_by_regex(nfa, from, regex.operands[1], to);
  } else if (regex.form == Regex::catenation) {
    const State middle = add_numbered_state(nfa);
    connect_by_regex(nfa, from, regex.operands[0], middle);
    connect_by_regex(nfa, middle, regex.operands[1], to);
  } else if (regex.form == Regex::closure) {
    const State before = add_numbered_state(nfa);
    const State after = add_numbered_state(nfa);
    connect_by_regex(nfa, before, regex.operands[0], after);
    nfa.add(from, {}, before);
    nfa.add(after, {}, before);
    nfa.add(before, {}, to);
  }
}

Regex sum_of(const Regex& left, const Regex& right) {
  if (left.form == Regex::nothing) return right;
  if (right.form == Regex::nothing) return left;
  return {Regex::sum, {}, {left, right}};
}

Regex catenation_of(const Regex& left, const Regex& right) {
  if (left.form == Regex::nothing || right.form == Regex::nothing) return {};
  return {Regex::catenation, {}, {left, right}};
}

}  // namespace

Words regex_words(const Regex& regex, std::size_t length) {
  if (regex.form == Regex::nothing) return {};
  if (regex.form == Regex::word) return catenate_words({regex.symbols}, {Word()}, length);
  Words first = regex_words(regex.operands.front(), length);
  if (regex.form == Regex::closure) {
    Words words{Word()};
    for (Words before; before != words;) {
      before = words;
      words.merge(catenate_words(before, first, length));
    }
    return words;
  }
  Words second = regex_words(regex.operands.back(), length);
  if (regex.form == Regex::catenation) return catenate_words(first, second, length);
  first.merge(second);
  return first;
}

Automaton from_regex(const Regex& regex) {
  Automaton nfa{.states = {"q0", "q1"}, .initial = {"q0"}, .final = {"q1"}};
  connect_by_regex(nfa, "q0", regex, "q1");
  return nfa;
}

Regex alpha(const Automaton& automaton, const State& from, const State& to, const States& through) {
  if (through.empty()) {
    Regex direct = from == to ? Regex::of({}) : Regex();
    for (const Transition& transition : transitions_from(automaton, from)) {
      if (transition.target == to) direct = sum_of(direct, Regex::of(transition.label));
    }
    return direct;
  }
  const State& q = *through.rbegin();
  const States rest = set_difference(through, {q});
  const Regex loops{Regex::closure, {}, {alpha(automaton, q, q, rest)}};
  return sum_of(alpha(automaton, from, to, rest),
                catenation_of(catenation_of(alpha(automaton, from, q, rest), loops),
                              alpha(automaton, q, to, rest)));
}

Regex to_regex(const Automaton& automaton) {
  Regex regex;
  for (const State& from : automaton.initial) {
    for (const State& to : automaton.final) {
      regex = sum_of(regex, alpha(automaton, from, to, automaton.states));
    }
  }
  return regex;
}

}  // namespace nerode::reference
