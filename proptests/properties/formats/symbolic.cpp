// Symbolic labels against their truth tables: a few letters are listed, and each is looked up.
#include <bitset>
#include <set>

#include "nerode/detail/minterms.h"
#include "nerode/formats/io.h"
#include "nerode/ops/boolean.h"
#include "nerode/ops/convert.h"
#include "nerode/ops/language.h"
#include "properties/framework/property.h"
#include "reference/combine.h"
#include "reference/convert.h"
#include "reference/language.h"
#include "reference/paths.h"

namespace nerode::testing {
namespace {

constexpr std::size_t kListedLetters = 16;
using LetterSet = std::bitset<kListedLetters>;

struct Formula {
  std::string text;
  LetterSet letters;
  /// 0 for a disjunction, 1 for a conjunction, 2 for anything tighter.
  int binding = 2;
};

// Letter i is the assignment with the bits of i, or the i-th character from `a` on. The last
// character is in no range, so it stands for all that are not listed.
struct LetterKind {
  bool bits;

  [[nodiscard]] std::string name(std::size_t letter) const {
    if (!bits) return {static_cast<char>('a' + letter)};
    std::string variables;
    for (std::size_t bit = 0; bit < 4; ++bit) {
      if ((letter >> bit & 1) != 0) variables += ',' + variable(bit);
    }
    return '<' + variables.substr(variables.empty() ? 0 : 1) + '>';
  }

  static std::string variable(std::size_t bit) { return 'a' + std::to_string(bit + 8); }

  Formula atom(Dice& dice) const {
    if (dice.percent(8))
      return dice.percent(50) ? Formula{"\\true", ~LetterSet()} : Formula{"\\false"};
    const std::size_t first = dice.below(bits ? 4 : kListedLetters - 1);
    const std::size_t last = bits ? first : dice.between(first, kListedLetters - 2);
    const bool negated = !bits && dice.percent(25);
    Formula formula = {bits ? variable(first)
                            : (negated ? "[^" : "[") + name(first) + '-' + name(last) + ']'};
    for (std::size_t letter = 0; letter < kListedLetters; ++letter) {
      formula.letters[letter] =
          bits ? (letter >> first & 1) != 0 : negated != (letter >= first && letter <= last);
    }
    return formula;
  }

  Formula formula(Dice& dice, int depth) const {
    if (depth == 0 || dice.percent(20)) return atom(dice);
    const auto binding = static_cast<int>(dice.below(3));
    const auto operand = [&] {
      Formula inner = formula(dice, depth - 1);
      if (inner.binding < binding || dice.percent(10)) inner.text = '(' + inner.text + ')';
      return inner;
    };
    const Formula left = operand();
    if (binding == 2) return {'!' + left.text, ~left.letters};
    const Formula right = operand();
    if (binding == 1) return {left.text + '&' + right.text, left.letters & right.letters, 1};
    return {left.text + " | " + right.text, left.letters | right.letters, 0};
  }
};

struct SymbolicSample {
  Automaton automaton;
  /// With a move for each listed letter.
  reference::Automaton listed;
};

// The skeleton's states and moves, with a random formula on each move.
SymbolicSample symbolic_sample(const Automaton& skeleton, LetterKind kind, Dice& dice,
                               const Context& context) {
  const Names names;
  reference::Automaton listed;
  for (std::size_t letter = 0; letter < kListedLetters; ++letter)
    listed.alphabet.insert(kind.name(letter));
  std::string text = kind.bits ? "@NFA-bits\n" : "@NFA-intervals\n";
  for (State state = 0; state < skeleton.num_states(); ++state) {
    text += "%States-enum " + names[state] + '\n';
    listed.states.insert(names[state]);
    if (skeleton.initial_states()[state])
      text += "%Initial " + *listed.initial.insert(names[state]).first + '\n';
    if (skeleton.is_final(state))
      text += "%Final " + *listed.final.insert(names[state]).first + '\n';
    for (const Move move : skeleton.moves(state)) {
      const Formula label = kind.formula(dice, 3);
      text += names[state] + ' ' + label.text + ' ' + names[move.target] + '\n';
      for (std::size_t letter = 0; letter < kListedLetters; ++letter) {
        if (label.letters[letter])
          listed.add(names[state], {kind.name(letter)}, names[move.target]);
      }
    }
  }
  return {read(text, "", {}, context).automata.at(0), listed};
}

reference::Automaton with_listed_letters(const Automaton& automaton, LetterKind kind) {
  reference::Automaton listed = reference::to_reference(automaton);
  listed.alphabet.clear();
  listed.transitions.clear();
  std::set<Symbol> found;
  for (std::size_t letter = 0; letter < kListedLetters; ++letter) {
    const Symbol symbol = automaton.alphabet().find(kind.name(letter)).value_or(kNoSymbol);
    NERODE_EXPECT(symbol != kNoSymbol);
    found.insert(symbol);
    listed.alphabet.insert(kind.name(letter));
    for (State state = 0; state < automaton.num_states(); ++state) {
      for (const Move move : automaton.moves().row(state, symbol)) {
        listed.add(automaton.names()[state], {kind.name(letter)}, automaton.names()[move.target]);
      }
    }
  }
  // No minterm is empty, and each holds the letter that it is named after.
  NERODE_EXPECT(found.size() == automaton.alphabet().size());
  for (const Symbol symbol : found) {
    NERODE_EXPECT(automaton.alphabet().minterms()->find(automaton.alphabet().name(symbol)) ==
                  symbol);
  }
  return listed;
}

Inputs symbolic_inputs(std::size_t operands) {
  return {.automata = std::vector<Shape>(operands, kNfa.up_to(4)), .numbers = {1'000'000, 1}};
}

}  // namespace

NERODE_PROPERTY(symbolic, labels_mean_their_letters, symbolic_inputs(1)) {
  Dice dice(input.numbers[0]);
  const LetterKind kind = {input.numbers[1] == 0};
  const SymbolicSample sample = symbolic_sample(input.automata[0], kind, dice, input.context);
  NERODE_EXPECT(with_listed_letters(sample.automaton, kind) == sample.listed);
  const Automaton back =
      read(to_text(sample.automaton, Format::mata, input.context)).automata.at(0);
  NERODE_EXPECT(with_listed_letters(back, kind) == sample.listed);
}

NERODE_PROPERTY(symbolic, operands_are_split_together, symbolic_inputs(2)) {
  Dice dice(input.numbers[0]);
  const LetterKind kind = {input.numbers[1] == 0};
  const SymbolicSample left = symbolic_sample(input.automata[0], kind, dice, input.context);
  const SymbolicSample right = symbolic_sample(input.automata[1], kind, dice, input.context);
  const auto both = with_common_alphabet(left.automaton, right.automaton, input.context);
  NERODE_EXPECT(both.first.alphabet() == both.second.alphabet());
  NERODE_EXPECT(with_listed_letters(both.first, kind) == left.listed);
  NERODE_EXPECT(with_listed_letters(both.second, kind) == right.listed);
  const Alphabet united = unite(left.automaton.alphabet(), right.automaton.alphabet());
  for (const SymbolicSample* sample : {&left, &right}) {
    const Automaton widened = with_alphabet(sample->automaton, united, input.context);
    NERODE_EXPECT(with_listed_letters(widened, kind) == sample->listed);
  }
}

NERODE_PROPERTY(symbolic, many_operands_are_split_once, symbolic_inputs(3)) {
  Dice dice(input.numbers[0]);
  const LetterKind kind = {input.numbers[1] == 0};
  std::vector<Automaton> automata;
  std::vector<reference::Automaton> listed;
  for (const Automaton& skeleton : input.automata) {
    const SymbolicSample sample = symbolic_sample(skeleton, kind, dice, input.context);
    automata.push_back(sample.automaton);
    listed.push_back(sample.listed);
  }
  NERODE_EXPECT(
      reference::equivalent(with_listed_letters(unite_all(automata, input.context), kind),
                            reference::unite(reference::unite(listed[0], listed[1]), listed[2])));

  const reference::Automaton both = reference::intersect(listed[0], listed[1]);
  const Decision decision =
      subset(Language(automata[0]) & Language(automata[1]), Language(automata[2]), input.context);
  NERODE_EXPECT(decision.holds() == reference::is_subset(both, listed[2]));
  if (decision.holds()) return;
  reference::Word word;
  for (const Symbol symbol : *decision.witness) {
    std::size_t letter = 0;
    while (letter < kListedLetters && decision.alphabet.find(kind.name(letter)) != symbol) ++letter;
    word.push_back(kind.name(letter));
  }
  NERODE_EXPECT(reference::accepts(both, word) && !reference::accepts(listed[2], word));
}

NERODE_PROPERTY(symbolic, complement_covers_unmentioned_letters, symbolic_inputs(1)) {
  Dice dice(input.numbers[0]);
  const LetterKind kind = {input.numbers[1] == 0};
  const SymbolicSample sample = symbolic_sample(input.automata[0], kind, dice, input.context);
  std::string text;
  write(
      complement(sample.automaton, input.context), Format::mata,
      [&text](std::string_view piece) { text += piece; }, input.context);
  reference::Automaton rejected = with_listed_letters(read(text).automata.at(0), kind);
  rejected.final = reference::set_difference(rejected.states, rejected.final);
  NERODE_EXPECT(reference::equivalent(rejected, sample.listed));
  NERODE_EXPECT(rejected.transitions.size() == rejected.states.size() * kListedLetters);
}

}  // namespace nerode::testing
