#include "reference/paths.h"

#include <algorithm>
#include <deque>
#include <ostream>
#include <utility>

namespace nerode::reference {
namespace {

// One path for each state that `word` leads to, those with fewer steps first.
std::vector<Path> paths_reading(const Automaton& automaton, const States& from, const Word& word) {
  std::vector<Path> found;
  std::set<std::pair<State, std::size_t>> seen;
  std::deque<Path> queue;
  for (const State& state : from) queue.push_back({state, {}});
  for (; !queue.empty(); queue.pop_front()) {
    const Path path = queue.front();
    const std::size_t read = path.label().size();
    if (!seen.emplace(path.end(), read).second) continue;
    if (read == word.size()) found.push_back(path);
    for (const Transition& transition : transitions_from(automaton, path.end())) {
      const Word& label = transition.label;
      if (read + label.size() > word.size() ||
          !std::equal(label.begin(), label.end(), word.data() + read)) {
        continue;
      }
      queue.push_back(path);
      queue.back().steps.push_back(transition);
    }
  }
  return found;
}

}  // namespace

States process_string(const Automaton& automaton, const States& from, const Word& word) {
  // after[i] is Δ(from, the first i symbols).
  std::vector<States> after(word.size() + 1);
  after[0] = from;
  for (std::size_t read = 0; read <= word.size(); ++read) {
    for (States before; before != after[read];) {
      before = after[read];
      after[read].merge(targets(automaton, before, {}));
    }
    for (const State& state : after[read]) {
      for (const auto& [source, label, target] : transitions_from(automaton, state)) {
        if (!label.empty() && read + label.size() <= word.size() &&
            std::equal(label.begin(), label.end(), word.data() + read)) {
          after[read + label.size()].insert(target);
        }
      }
    }
  }
  return after.back();
}

bool accepts(const Automaton& automaton, const Word& word) {
  return intersects(process_string(automaton, automaton.initial, word), automaton.final);
}

Words words_up_to(const Symbols& alphabet, std::size_t length) {
  Words words{Word()};
  for (std::size_t round = 0; round < length; ++round) {
    for (const Word& word : Words(words)) {
      for (const Symbol& symbol : alphabet) words.insert(concatenation(word, {symbol}));
    }
  }
  return words;
}

Words accepted_words(const Automaton& automaton, std::size_t length) {
  Words words = words_up_to(automaton.alphabet, length);
  std::erase_if(words, [&](const Word& word) { return !accepts(automaton, word); });
  return words;
}

Word Path::label() const {
  Word word;
  for (const Transition& step : steps) word = concatenation(std::move(word), step.label);
  return word;
}

std::ostream& operator<<(std::ostream& out, const Path& path) {
  out << path.start;
  for (const Transition& step : path.steps)
    out << ", " << show(step.label) << " => " << step.target;
  return out;
}

bool is_valid_path(const Automaton& automaton, const Path& path) {
  State at = path.start;
  for (const Transition& step : path.steps) {
    if (step.source != at || !automaton.transitions.contains(step)) return false;
    at = step.target;
  }
  return automaton.states.contains(at);
}

std::optional<Path> find_path(const Automaton& automaton, const States& from, const Word& word,
                              const States& to) {
  for (const Path& path : paths_reading(automaton, from, word)) {
    if (to.contains(path.end())) return path;
  }
  return std::nullopt;
}

std::optional<Path> find_accepting_path(const Automaton& automaton, const Word& word) {
  return find_path(automaton, automaton.initial, word, automaton.final);
}

}  // namespace nerode::reference
