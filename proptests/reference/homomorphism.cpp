#include "reference/homomorphism.h"

#include <utility>

#include "reference/combine.h"
#include "reference/epsilon.h"
#include "reference/paths.h"

namespace nerode::reference {

Word image(const Word& word, const Homomorphism& h) {
  Word result;
  for (const Symbol& symbol : word) {
    result = concatenation(std::move(result), h.contains(symbol) ? h.at(symbol) : Word{symbol});
  }
  return result;
}

Regex image(const Regex& regex, const Homomorphism& h) {
  Regex result{regex.form, image(regex.symbols, h)};
  for (const Regex& operand : regex.operands) result.operands.push_back(image(operand, h));
  return result;
}

Automaton image(const Automaton& automaton, const Homomorphism& h) {
  const Word symbols = image(Word(automaton.alphabet.begin(), automaton.alphabet.end()), h);
  Automaton result{automaton.states, Symbols(symbols.begin(), symbols.end()), automaton.initial,
                   automaton.final};
  for (const auto& [source, label, target] : automaton.transitions) {
    result.add(source, image(label, h), target);
  }
  return result;
}

Automaton preimage(const Automaton& automaton, const Homomorphism& h) {
  const Automaton nfa = remove_epsilon(automaton);
  Automaton result{nfa.states, nfa.alphabet, nfa.initial, nfa.final};
  for (const auto& rule : h) result.alphabet.insert(rule.first);
  for (const State& state : nfa.states) {
    for (const Symbol& symbol : result.alphabet) {
      for (const State& target : process_string(nfa, {state}, image(Word{symbol}, h))) {
        result.transitions.insert({state, {symbol}, target});
      }
    }
  }
  return result;
}

Automaton hamming(const Automaton& automaton, std::size_t distance) {
  Homomorphism top;
  Homomorphism bottom;
  Automaton few_changes{.states = {"0"}, .initial = {"0"}};
  for (const Symbol& a : automaton.alphabet) {
    for (const Symbol& b : automaton.alphabet) {
      const Symbol pair = tuple_name({a, b});
      top[pair] = {a};
      bottom[pair] = {b};
      const std::size_t cost = a == b ? 0 : 1;
      for (std::size_t changes = 0; changes + cost <= distance; ++changes) {
        few_changes.add(std::to_string(changes), {pair}, std::to_string(changes + cost));
      }
    }
  }
  few_changes.final = few_changes.states;
  Automaton pairs = intersect(preimage(automaton, top), few_changes);
  pairs.alphabet = few_changes.alphabet;
  return image(pairs, bottom);
}

}  // namespace nerode::reference
