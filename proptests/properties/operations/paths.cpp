// Words, the states that they lead to, labelled paths, and pumping.
#include "nerode/ops/paths.h"

#include <algorithm>
#include <sstream>

#include "nerode/core/errors.h"
#include "nerode/ops/determinize.h"
#include "nerode/ops/efa.h"
#include "nerode/ops/pump.h"
#include "nerode/ops/words.h"
#include "properties/operations/support.h"
#include "reference/paths.h"
#include "reference/pumping.h"

namespace nerode::testing {
namespace {

ref::Path reference_path(const Automaton& automaton, const LabelledPath& path) {
  ref::Path result{automaton.names()[path.start], {}};
  for (const Move move : path.moves) {
    result.steps.push_back({result.end(),
                            to_reference(automaton.spelling(move.label), automaton.alphabet()),
                            automaton.names()[move.target]});
  }
  return result;
}

// Up to `steps` moves from an initial state, or from state 0 if there is none.
LabelledPath random_walk(const Automaton& automaton, std::size_t steps, Dice& dice) {
  assume(automaton.num_states() > 0);
  const StateSet& initial = automaton.initial_states();
  LabelledPath path{initial.any() ? static_cast<State>(initial.find_first()) : 0, {}};
  while (path.moves.size() < steps && !automaton.moves(path.end()).empty()) {
    const auto moves = automaton.moves(path.end());
    path.moves.push_back(moves[dice.below(moves.size())]);
  }
  return path;
}

// Changes the automaton's initial and final states so that a random walk's word is accepted.
Word plant_accepted_word(Automaton& automaton, std::size_t steps, Dice& dice) {
  const LabelledPath path = random_walk(automaton, steps, dice);
  Automaton::Parts parts = automaton.parts();
  parts.initial.set(path.start);
  parts.final.set(path.end());
  automaton = Automaton(std::move(parts));
  return to_engine(reference_path(automaton, path).label(), automaton.alphabet());
}

ref::Pumping reference_pumping(const Pumping& split, const Alphabet& alphabet) {
  return {to_reference(split.prefix, alphabet), to_reference(split.loop, alphabet),
          to_reference(split.suffix, alphabet)};
}

}  // namespace

NERODE_PROPERTY(paths, states_after_agrees_with_reference,
                {.automata = {kFa.wide().up_to(65)}, .words = 1, .numbers = {kAnyNumber}}) {
  const Automaton& automaton = input.automata[0];
  Dice dice(input.numbers[0]);
  const StateSet start = random_states(automaton, dice);
  NERODE_EXPECT(to_reference(states_after(automaton, start, input.words[0], input.context),
                             automaton) == ref::process_string(to_reference(automaton),
                                                               to_reference(start, automaton),
                                                               reference_word(input)));
}

NERODE_PROPERTY(paths, accepts_agrees_with_reference, {.automata = {kFa.up_to(12)}, .words = 4}) {
  const Automaton& automaton = input.automata[0];
  const Dfa dfa = determinize(automaton, input.context);
  for (std::size_t index = 0; index < input.words.size(); ++index) {
    Word word = input.words[index];
    const bool expected = ref::accepts(to_reference(automaton), reference_word(input, index));
    NERODE_EXPECT(accepts(automaton, word, input.context) == expected);
    NERODE_EXPECT(accepts(dfa, word, input.context) == expected);
    word.push_back(kNoSymbol);
    NERODE_EXPECT(!accepts(automaton, word, input.context) && !accepts(dfa, word, input.context));
  }
}

NERODE_PROPERTY(paths, found_path_is_valid_and_shortest,
                {.automata = {kFa.up_to(12)}, .words = 1, .numbers = {kAnyNumber}}) {
  const Automaton& automaton = input.automata[0];
  Dice dice(input.numbers[0]);
  const StateSet from = random_states(automaton, dice) | automaton.initial_states();
  const StateSet to = random_states(automaton, dice);
  const auto found = find_path(automaton, from, input.words[0], to, input.context);
  const auto expected = ref::find_path(to_reference(automaton), to_reference(from, automaton),
                                       reference_word(input), to_reference(to, automaton));
  NERODE_EXPECT(found.has_value() == expected.has_value());
  if (!found) return;
  const ref::Path path = reference_path(automaton, *found);
  NERODE_EXPECT(ref::is_valid_path(to_reference(automaton), path));
  NERODE_EXPECT(from[found->start] && to[found->end()] && path.label() == reference_word(input));
  NERODE_EXPECT(path.steps.size() == expected->steps.size());
}

// A word has an accepting run exactly if it leads from the initial states to a final state.
NERODE_PROPERTY(theorem, runs_and_state_sets_accept_alike, {.automata = {kFa}}) {
  const Automaton& automaton = input.automata[0];
  const ref::Automaton naive = to_reference(automaton);
  for (const ref::Word& spelled : short_words(naive.alphabet)) {
    const Word word = to_engine(spelled, automaton.alphabet());
    const StateSet after = states_after(automaton, automaton.initial_states(), word, input.context);
    const auto run = find_accepting_path(automaton, word, input.context);
    const auto expected = ref::find_accepting_path(naive, spelled);
    NERODE_EXPECT(run.has_value() == after.intersects(automaton.final_states()));
    NERODE_EXPECT(run.has_value() == expected.has_value());
    if (run) NERODE_EXPECT(run->moves.size() == expected->steps.size());
  }
}

NERODE_PROPERTY(paths, check_and_text_agree_with_reference,
                {.automata = {kFa}, .numbers = {kAnyNumber, 6}}) {
  const Automaton& automaton = input.automata[0];
  Dice dice(input.numbers[0]);
  LabelledPath path = random_walk(automaton, input.numbers[1], dice);
  std::ostringstream text;
  text << reference_path(automaton, path);
  NERODE_EXPECT(format_path(automaton, path) == text.str());
  NERODE_EXPECT(to_reference(path_word(automaton, path), automaton.alphabet()) ==
                reference_path(automaton, path).label());

  if (!path.moves.empty()) {
    Move& move = path.moves[dice.below(path.moves.size())];
    if (dice.percent(50)) move.target = dice.below(automaton.num_states());
    if (dice.percent(20)) move.label = kEpsilon;
  }
  const bool valid = ref::is_valid_path(to_reference(automaton), reference_path(automaton, path));
  NERODE_EXPECT(is_valid_path(automaton, path) == valid);
  NERODE_EXPECT(throws<InputError>([&] { check_path(automaton, path); }) == !valid);
}

NERODE_PROPERTY(words, text_reads_back, {.automata = {kNfa.wide().up_to(4)}, .words = 1}) {
  const Alphabet& alphabet = input.automata[0].alphabet();
  NERODE_EXPECT(parse_word(format_word(input.words[0], alphabet), alphabet) == input.words[0]);
  NERODE_EXPECT(parse_word(ref::show(reference_word(input)), alphabet) == input.words[0]);
}

// A DFA has one run, and so one first repetition.
NERODE_PROPERTY(pump, agrees_with_reference_on_dfas,
                {.automata = {kDfa}, .words = 1, .numbers = {kAnyNumber, 12}}) {
  Automaton dfa = input.automata[0];
  Dice dice(input.numbers[0]);
  const Word planted = plant_accepted_word(dfa, input.numbers[1], dice);
  for (const Word& word : {planted, input.words[0]}) {
    const std::size_t begin = dice.between(0, word.size() / 2);
    const std::size_t end = dice.between(begin, word.size());
    const auto split = pump(dfa, word, begin, end, input.context);
    const auto expected =
        ref::pump(to_reference(dfa), to_reference(word, dfa.alphabet()), begin, end);
    NERODE_EXPECT(split.has_value() == expected.has_value());
    if (split) NERODE_EXPECT(reference_pumping(*split, dfa.alphabet()) == *expected);
  }
}

NERODE_PROPERTY(theorem, pumping_lemma, {.automata = {kFa.up_to(4)}, .numbers = {kAnyNumber, 40}}) {
  Automaton automaton = input.automata[0];
  Dice dice(input.numbers[0]);
  const Word word = plant_accepted_word(automaton, input.numbers[1], dice);
  const std::size_t states = to_efa(automaton, input.context).num_states();
  const std::size_t length = std::min(dice.percent(70) ? states : dice.below(states), word.size());
  const std::size_t begin = dice.between(0, word.size() - length);
  const auto split = pump(automaton, word, begin, begin + length, input.context);
  NERODE_EXPECT(split || length < states);
  if (!split) return;
  NERODE_EXPECT(!split->loop.empty() && split->prefix.size() >= begin);
  NERODE_EXPECT(split->prefix.size() + split->loop.size() <= begin + length);
  const ref::Pumping parts = reference_pumping(*split, automaton.alphabet());
  NERODE_EXPECT(parts.pumped(1) == to_reference(word, automaton.alphabet()));
  for (const std::size_t times : {0, 2, 3}) {
    NERODE_EXPECT(ref::accepts(to_reference(automaton), parts.pumped(times)));
  }
}

}  // namespace nerode::testing
