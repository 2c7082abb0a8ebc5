#include "reference/language.h"

#include <deque>
#include <utility>

#include "reference/epsilon.h"

namespace nerode::reference {
namespace {

// The first word on which the two automata's answers satisfy `wanted`.
std::optional<Word> first_word_where(const Automaton& left_fa, const Automaton& right_fa,
                                     bool (*wanted)(bool in_left, bool in_right)) {
  const Automaton left = as_efa(left_fa);
  const Automaton right = as_efa(right_fa);
  const Symbols alphabet = set_union(left.alphabet, right.alphabet);
  using Position = std::pair<States, States>;
  const Position start{epsilon_closure(left, left.initial), epsilon_closure(right, right.initial)};
  std::set<Position> seen{start};
  for (std::deque<std::pair<Position, Word>> queue{{start, {}}}; !queue.empty();
       queue.pop_front()) {
    const auto [at, word] = queue.front();
    if (wanted(intersects(at.first, left.final), intersects(at.second, right.final))) return word;
    for (const Symbol& symbol : alphabet) {
      const Position after{epsilon_closure(left, targets(left, at.first, {symbol})),
                           epsilon_closure(right, targets(right, at.second, {symbol}))};
      if (seen.insert(after).second) queue.emplace_back(after, concatenation(word, {symbol}));
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<Word> shortest_word(const Automaton& automaton) {
  return subset_counterexample(automaton, Automaton());
}

std::optional<Word> shortest_rejected_word(const Automaton& automaton) {
  return first_word_where(automaton, Automaton(), [](bool accepted, bool) { return !accepted; });
}

std::optional<Word> subset_counterexample(const Automaton& left, const Automaton& right) {
  return first_word_where(left, right,
                          [](bool in_left, bool in_right) { return in_left && !in_right; });
}

std::optional<Word> equivalence_counterexample(const Automaton& left, const Automaton& right) {
  return first_word_where(left, right,
                          [](bool in_left, bool in_right) { return in_left != in_right; });
}

std::optional<Word> distinguishing_word(const Automaton& automaton, const State& p,
                                        const State& q) {
  Automaton from_p = automaton;
  Automaton from_q = automaton;
  from_p.initial = {p};
  from_q.initial = {q};
  return equivalence_counterexample(from_p, from_q);
}

Symbols language_alphabet(const Automaton& automaton) {
  Symbols occurring;
  for (const Symbol& symbol : automaton.alphabet) {
    Automaton without{.states = {"q"}, .initial = {"q"}, .final = {"q"}};
    for (const Symbol& other : set_difference(automaton.alphabet, {symbol})) {
      without.add("q", {other}, "q");
    }
    if (!is_subset(automaton, without)) occurring.insert(symbol);
  }
  return occurring;
}

bool is_universal(const Automaton& automaton) { return !shortest_rejected_word(automaton); }

bool is_subset(const Automaton& left, const Automaton& right) {
  return !subset_counterexample(left, right);
}

bool equivalent(const Automaton& left, const Automaton& right) {
  return !equivalence_counterexample(left, right);
}

}  // namespace nerode::reference
