#include "reference/myhill_nerode.h"

#include <algorithm>
#include <cstddef>

#include "reference/epsilon.h"
#include "reference/language.h"
#include "reference/paths.h"

namespace nerode::reference {
namespace {

std::vector<Word>::const_iterator find_related(const std::vector<Word>& words,
                                               const WordRelation& relation, const Word& word) {
  return std::find_if(words.begin(), words.end(),
                      [&](const Word& other) { return relation(other, word); });
}

State word_class_name(const Word& word) { return '[' + show(word) + ']'; }

}  // namespace

WordRelation machine_relation(const Automaton& dfa) {
  return [dfa](const Word& x, const Word& y) {
    return process_string(dfa, dfa.initial, x) == process_string(dfa, dfa.initial, y);
  };
}

WordRelation language_relation(const Automaton& automaton) {
  return [efa = as_efa(automaton)](const Word& x, const Word& y) {
    Automaton after_x = efa;
    Automaton after_y = efa;
    after_x.initial = process_string(efa, efa.initial, x);
    after_y.initial = process_string(efa, efa.initial, y);
    return equivalent(after_x, after_y);
  };
}

std::vector<Word> class_representatives(const WordRelation& relation, const Symbols& alphabet) {
  // By right congruence, each prefix of a class's least word is the least word of its own class.
  std::vector<Word> least{Word()};
  for (std::size_t at = 0; at < least.size(); ++at) {
    for (const Symbol& symbol : alphabet) {
      const Word longer = concatenation(least[at], {symbol});
      if (find_related(least, relation, longer) == least.end()) least.push_back(longer);
    }
  }
  return least;
}

std::vector<Word> nerode_classes(const Automaton& automaton) {
  return class_representatives(language_relation(automaton), automaton.alphabet);
}

Automaton relation_to_dfa(const WordRelation& relation, const Automaton& language) {
  const std::vector<Word> classes = class_representatives(relation, language.alphabet);
  Automaton dfa{.alphabet = language.alphabet, .initial = {word_class_name({})}};
  for (const Word& x : classes) {
    dfa.states.insert(word_class_name(x));
    if (accepts(language, x)) dfa.final.insert(word_class_name(x));
    for (const Symbol& a : language.alphabet) {
      const Word& xa = *find_related(classes, relation, concatenation(x, {a}));
      dfa.add(word_class_name(x), {a}, word_class_name(xa));
    }
  }
  return dfa;
}

}  // namespace nerode::reference
