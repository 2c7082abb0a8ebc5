#include "reference/automaton.h"

#include <algorithm>
#include <cstddef>
#include <ostream>
#include <stdexcept>
#include <string_view>

namespace nerode::reference {
namespace {

std::size_t character_rank(char character) {
  constexpr std::string_view kOrder =
      ",0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ<>";
  const std::size_t position = kOrder.find(character);
  if (position != std::string_view::npos) return position;
  return kOrder.size() + static_cast<unsigned char>(character);
}

// Whether the name can stand in a bracketed list without blurring where it ends.
bool is_self_contained(const std::string& name) {
  int depth = 0;
  for (const char character : name) {
    if (character == '<' || character == '{') ++depth;
    if (character == '>' || character == '}') --depth;
    if (depth < 0 || character == '"' || (character == ',' && depth == 0)) return false;
  }
  return depth == 0 && !name.empty();
}

std::string as_list_item(const std::string& name) {
  if (is_self_contained(name)) return name;
  std::string quoted = "\"";
  for (const char character : name) quoted.append(character == '"' ? 2 : 1, character);
  return quoted + '"';
}

template <class Names>
std::string comma_list(const Names& names) {
  std::string list;
  for (const std::string& name : names) {
    if (!list.empty()) list += ',';
    list += as_list_item(name);
  }
  return list;
}

}  // namespace

bool NameOrder::operator()(const std::string& left, const std::string& right) const {
  if (left.size() != right.size()) return left.size() < right.size();
  const auto [in_left, in_right] = std::mismatch(left.begin(), left.end(), right.begin());
  return in_left != left.end() && character_rank(*in_left) < character_rank(*in_right);
}

bool WordOrder::operator()(const Word& left, const Word& right) const {
  if (left.size() != right.size()) return left.size() < right.size();
  return std::lexicographical_compare(left.begin(), left.end(), right.begin(), right.end(),
                                      NameOrder());
}

bool operator<(const Transition& left, const Transition& right) {
  if (left.source != right.source) return NameOrder()(left.source, right.source);
  if (left.label != right.label) return WordOrder()(left.label, right.label);
  return NameOrder()(left.target, right.target);
}

void Automaton::add(const State& source, const Word& label, const State& target) {
  states.insert(source);
  states.insert(target);
  alphabet.insert(label.begin(), label.end());
  transitions.insert({source, label, target});
}

States targets(const Automaton& automaton, const State& source, const Word& label) {
  States found;
  for (auto at = automaton.transitions.lower_bound({source, label, ""});
       at != automaton.transitions.end() && at->source == source && at->label == label; ++at) {
    found.insert(at->target);
  }
  return found;
}

States targets(const Automaton& automaton, const States& sources, const Word& label) {
  States found;
  for (const State& source : sources) found.merge(targets(automaton, source, label));
  return found;
}

State next(const Automaton& dfa, const State& source, const Symbol& symbol) {
  const States found = targets(dfa, source, {symbol});
  if (found.size() != 1) {
    throw std::invalid_argument("state " + source + " has " + std::to_string(found.size()) +
                                " moves on " + symbol + ", where a complete DFA has one");
  }
  return *found.begin();
}

std::vector<Transition> transitions_from(const Automaton& automaton, const State& source) {
  std::vector<Transition> found;
  for (auto at = automaton.transitions.lower_bound({source, {}, ""});
       at != automaton.transitions.end() && at->source == source; ++at) {
    found.push_back(*at);
  }
  return found;
}

Symbols used_symbols(const Automaton& automaton) {
  Symbols used;
  for (const Transition& transition : automaton.transitions) {
    used.insert(transition.label.begin(), transition.label.end());
  }
  return used;
}

Automaton with_symbols(Automaton automaton, const Symbols& symbols) {
  automaton.alphabet.insert(symbols.begin(), symbols.end());
  return automaton;
}

States set_union(States left, const States& right) {
  left.insert(right.begin(), right.end());
  return left;
}

States set_intersection(const States& left, const States& right) {
  States common;
  for (const State& state : left) {
    if (right.contains(state)) common.insert(state);
  }
  return common;
}

States set_difference(const States& left, const States& right) {
  States rest;
  for (const State& state : left) {
    if (!right.contains(state)) rest.insert(state);
  }
  return rest;
}

bool intersects(const States& left, const States& right) {
  return !set_intersection(left, right).empty();
}

Word concatenation(Word left, const Word& right) {
  left.insert(left.end(), right.begin(), right.end());
  return left;
}

State subset_name(const States& states) { return '{' + comma_list(states) + '}'; }

State tuple_name(const std::vector<std::string>& parts) { return '<' + comma_list(parts) + '>'; }

State fresh_name(State wanted, const States& taken) {
  while (taken.contains(wanted)) wanted += '\'';
  return wanted;
}

std::string show(const Word& word) {
  if (word.empty()) return "%";
  const bool needs_spaces = std::any_of(word.begin(), word.end(), [](const Symbol& symbol) {
    return symbol.size() != 1 && !(symbol.starts_with('<') && symbol.ends_with('>'));
  });
  std::string text;
  for (const Symbol& symbol : word) {
    if (needs_spaces && !text.empty()) text += ' ';
    text += symbol;
  }
  return text;
}

std::ostream& operator<<(std::ostream& out, const Transition& transition) {
  return out << transition.source << ", " << show(transition.label) << " -> " << transition.target;
}

std::ostream& operator<<(std::ostream& out, const Automaton& automaton) {
  out << "{states} " << comma_list(automaton.states) << " {alphabet} "
      << comma_list(automaton.alphabet) << " {start states} " << comma_list(automaton.initial)
      << " {accepting states} " << comma_list(automaton.final) << " {transitions}";
  const char* separator = " ";
  for (const Transition& transition : automaton.transitions) {
    out << separator << transition;
    separator = "; ";
  }
  return out;
}

}  // namespace nerode::reference
