// The reference's one automaton: sets of names and a set of transitions, as the documents define
// it. Everything in this directory is written to be read beside them, and is never optimised.
//
// An algorithm that takes `std::ostream* steps` writes its working there, unless that is null. One
// that is given the wrong kind of automaton throws std::invalid_argument.
#pragma once

#include <iosfwd>
#include <map>
#include <set>
#include <string>
#include <vector>

namespace nerode::reference {

using State = std::string;
using Symbol = std::string;
using Word = std::vector<Symbol>;

/// Forlan's order of symbols and states: by length, then character by character.
struct NameOrder {
  bool operator()(const std::string& left, const std::string& right) const;
};

/// By length, then symbol by symbol.
struct WordOrder {
  bool operator()(const Word& left, const Word& right) const;
};

using States = std::set<State, NameOrder>;
using Symbols = std::set<Symbol, NameOrder>;
using Words = std::set<Word, WordOrder>;
using StateMap = std::map<State, State, NameOrder>;

struct Transition {
  State source;
  /// Empty for an ε-move.
  Word label;
  State target;

  friend bool operator==(const Transition&, const Transition&) = default;
};

/// By source, label and target.
bool operator<(const Transition& left, const Transition& right);

using Transitions = std::set<Transition>;

struct Automaton {
  States states;
  /// Holds every symbol on a transition, and may hold more.
  Symbols alphabet;
  States initial;
  States final;
  Transitions transitions;

  /// Adds the transition, with its states and its symbols.
  void add(const State& source, const Word& label, const State& target);

  friend bool operator==(const Automaton&, const Automaton&) = default;
};

/// The states that one transition with exactly this label leads to.
[[nodiscard]] States targets(const Automaton& automaton, const State& source, const Word& label);
[[nodiscard]] States targets(const Automaton& automaton, const States& sources, const Word& label);
/// δ(source, symbol) in a complete DFA.
[[nodiscard]] State next(const Automaton& dfa, const State& source, const Symbol& symbol);
[[nodiscard]] std::vector<Transition> transitions_from(const Automaton& automaton,
                                                       const State& source);
/// Forlan's `alphabet`: the symbols on transitions.
[[nodiscard]] Symbols used_symbols(const Automaton& automaton);
/// The same automaton, with `symbols` added to its alphabet.
[[nodiscard]] Automaton with_symbols(Automaton automaton, const Symbols& symbols);

// These serve sets of symbols too.
[[nodiscard]] States set_union(States left, const States& right);
[[nodiscard]] States set_intersection(const States& left, const States& right);
[[nodiscard]] States set_difference(const States& left, const States& right);
[[nodiscard]] bool intersects(const States& left, const States& right);
[[nodiscard]] Word concatenation(Word left, const Word& right);

/// `{p,q}`. Different sets get different names, whatever their members are called.
[[nodiscard]] State subset_name(const States& states);
/// `<p,q>`. Different tuples get different names.
[[nodiscard]] State tuple_name(const std::vector<std::string>& parts);
/// `wanted`, with as many primes as it takes to be none of `taken`.
[[nodiscard]] State fresh_name(State wanted, const States& taken);

/// The symbols, with spaces between them unless each is one character or `<…>`; `%` for ε.
[[nodiscard]] std::string show(const Word& word);
/// `p, x -> q`.
std::ostream& operator<<(std::ostream& out, const Transition& transition);
/// All five parts, in a layout like Forlan's.
std::ostream& operator<<(std::ostream& out, const Automaton& automaton);

}  // namespace nerode::reference
