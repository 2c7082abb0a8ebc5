#include "nerode/core/builder.h"

#include <algorithm>
#include <string>

#include "nerode/core/errors.h"

namespace nerode {

AutomatonBuilder::AutomatonBuilder(Alphabet alphabet, std::size_t num_states)
    : alphabet_(std::move(alphabet)) {
  add_states(num_states);
}

State AutomatonBuilder::add_states(std::size_t count) {
  if (count > kMaxStates - num_states_) {
    throw LimitExceeded(Limit::fixed,
                        "an automaton can have at most " + std::to_string(kMaxStates) + " states");
  }
  num_states_ += count;
  return static_cast<State>(num_states_ - count);
}

void AutomatonBuilder::add_initial(State state) {
  require_state(state);
  initial_.push_back(state);
}

void AutomatonBuilder::add_final(State state) {
  require_state(state);
  final_.push_back(state);
}

void AutomatonBuilder::add_move(State source, Symbol symbol, State target) {
  require_state(source);
  require_state(target);
  if (symbol != kEpsilon) require_symbol(symbol);
  transitions_.push_back({source, symbol, target});
}

void AutomatonBuilder::add_string_move(State source, std::span<const Symbol> word, State target) {
  for (const Symbol symbol : word) require_symbol(symbol);
  if (word.size() < 2) return add_move(source, word.empty() ? kEpsilon : word[0], target);
  require_state(source);
  require_state(target);
  const auto fresh = static_cast<Label>(alphabet_.size() + string_labels_.size());
  const auto entry = string_labels_.try_emplace(Word(word.begin(), word.end()), fresh).first;
  transitions_.push_back({source, entry->second, target});
}

Automaton AutomatonBuilder::build(Names names) && {
  std::vector<std::pair<Word, Label>> sorted(string_labels_.begin(), string_labels_.end());
  std::stable_sort(sorted.begin(), sorted.end(), [](const auto& left, const auto& right) {
    return left.first.size() < right.first.size();
  });
  const std::size_t first_string = alphabet_.size();
  std::vector<Word> strings;
  std::vector<Label> relabelled(sorted.size());
  for (auto& [word, label] : sorted) {
    relabelled[label - first_string] = static_cast<Label>(first_string + strings.size());
    strings.push_back(std::move(word));
  }
  if (!strings.empty()) {
    for (Transition& transition : transitions_) {
      if (transition.label >= first_string && transition.label != kEpsilon) {
        transition.label = relabelled[transition.label - first_string];
      }
    }
  }

  const auto to_set = [this](const std::vector<State>& states) {
    StateSet set(num_states_);
    for (const State state : states) set.set(state);
    return set;
  };
  return Automaton({std::move(alphabet_), MoveTable(num_states_, transitions_), to_set(initial_),
                    to_set(final_), std::move(names), std::move(strings)});
}

void AutomatonBuilder::require_state(State state) const {
  if (state >= num_states_) throw InputError("there is no state " + std::to_string(state));
}

void AutomatonBuilder::require_symbol(Symbol symbol) const {
  if (symbol >= alphabet_.size()) throw InputError("there is no symbol " + std::to_string(symbol));
}

}  // namespace nerode
