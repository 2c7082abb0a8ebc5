// Writing and reading back, with names that each format has trouble with.
#include <map>
#include <set>

#include "nerode/formats/io.h"
#include "nerode/formats/spelling.h"
#include "nerode/ops/convert.h"
#include "properties/framework/property.h"
#include "reference/convert.h"
#include "reference/language.h"

namespace nerode::testing {
namespace {

constexpr std::string_view kAwkwardNames[] = {
    "a b",      " ",           "\"",    "\"a\"",  "<",   ">",    "&",     "&amp;",  "é",   "ε",
    "λ",        "→",           "->",    "%Final", "%",   "@NFA", "a@x",   "#",      "a#b", "eps",
    "<eps>",    "@0@",         "0",     "00",     "1",   "97",   "<97>",  "q1",     "q01", "q",
    "\\",       "\\true",      "\\x41", "",       "\t",  "a\nb", "\xFF",  "(",      "()",  "!",
    "a|b",      ",",           "a,",    "[",      "[a]", "a",    "<x20>", "<97,1>", "“",   "\u00A0",
    "Infinity", "q4000000000", "[a-c]", "-"};

// Most states and symbols get an awkward name.
reference::Automaton awkwardly_named(const Case& input) {
  Dice dice(input.numbers[0]);
  const reference::Automaton plain = reference::to_reference(input.automata[0]);
  const auto renaming = [&dice](const reference::States& names) {
    reference::States taken = names;
    std::map<std::string, std::string> renamed;
    for (const std::string& name : names) {
      const std::string wanted(kAwkwardNames[dice.below(std::size(kAwkwardNames))]);
      renamed[name] = dice.percent(70) && taken.insert(wanted).second ? wanted : name;
    }
    return renamed;
  };
  const auto states = renaming(plain.states);
  const auto symbols = renaming(plain.alphabet);
  reference::Automaton result;
  for (const auto& [old_name, name] : symbols) result.alphabet.insert(name);
  for (const auto& [old_name, name] : states) {
    result.states.insert(name);
    if (plain.initial.contains(old_name)) result.initial.insert(name);
    if (plain.final.contains(old_name)) result.final.insert(name);
  }
  for (reference::Transition move : plain.transitions) {
    for (std::string& symbol : move.label) symbol = symbols.at(symbol);
    result.add(states.at(move.source), move.label, states.at(move.target));
  }
  return result;
}

reference::Automaton read_back(const reference::Automaton& automaton, Format format,
                               const Context& context) {
  const std::string text = to_text(reference::to_engine(automaton), format, context);
  const Document document = read(text, "written.vtf", {}, context);
  NERODE_EXPECT(document.format == format && document.automata.size() == 1);
  return reference::to_reference(document.automata[0]);
}

void expect_same_language_back(const Case& input, Format format) {
  const reference::Automaton automaton = awkwardly_named(input);
  NERODE_EXPECT(reference::equivalent(read_back(automaton, format, input.context), automaton));
}

Inputs awkward(Shape shape) { return {.automata = {shape}, .numbers = {1'000'000}}; }

}  // namespace

NERODE_PROPERTY(formats, mata_keeps_the_automaton, awkward(kEfa)) {
  const reference::Automaton automaton = awkwardly_named(input);
  NERODE_EXPECT(read_back(automaton, Format::mata, input.context) == automaton);
  NERODE_EXPECT(read_back(automaton, Format::vtf, input.context) == automaton);
}

NERODE_PROPERTY(formats, mata_keeps_the_language, awkward(kFa)) {
  expect_same_language_back(input, Format::mata);
}
NERODE_PROPERTY(formats, att_keeps_the_language, awkward(kFa)) {
  expect_same_language_back(input, Format::att);
}
NERODE_PROPERTY(formats, dot_keeps_the_language, awkward(kFa)) {
  // Graphviz need not be installed where the properties run. The command's tests require it.
  static const bool can_read =
      !throws<InputError>([] { return read("digraph {initial=none final=none}"); });
  if (can_read) expect_same_language_back(input, Format::dot);
}
NERODE_PROPERTY(formats, jflap_keeps_the_language, awkward(kFa)) {
  expect_same_language_back(input, Format::jflap);
}
NERODE_PROPERTY(formats, ba_keeps_the_language, awkward(kFa)) {
  expect_same_language_back(input, Format::ba);
}

NERODE_PROPERTY(formats, json_keeps_all_but_the_names, awkward(kEfa)) {
  const Automaton automaton = reference::to_engine(awkwardly_named(input));
  const Document document = read(to_text(automaton, Format::json, input.context));
  NERODE_EXPECT(document.format == Format::json && document.automata.size() == 1);
  const Automaton& back = document.automata[0];
  NERODE_EXPECT(back.alphabet() == automaton.alphabet() && back.moves() == automaton.moves());
  NERODE_EXPECT(back.initial_states() == automaton.initial_states() &&
                back.final_states() == automaton.final_states());
}
NERODE_PROPERTY(formats, json_keeps_the_language, awkward(kFa)) {
  expect_same_language_back(input, Format::json);
}

NERODE_PROPERTY(formats, forlan_keeps_the_language, awkward(kFa)) {
  const reference::Automaton automaton = awkwardly_named(input);
  const Alphabet alphabet = reference::to_engine(automaton).alphabet();
  const std::vector<std::string> spellings = forlan_spellings(alphabet);
  NERODE_EXPECT(std::set<std::string>(spellings.begin(), spellings.end()).size() ==
                alphabet.size());
  reference::Automaton spelled = automaton;
  spelled.transitions.clear();
  for (reference::Transition move : automaton.transitions) {
    for (std::string& symbol : move.label)
      symbol = spellings.at(alphabet.find(symbol).value_or(kNoSymbol));
    spelled.add(move.source, move.label, move.target);
  }
  NERODE_EXPECT(
      reference::equivalent(read_back(automaton, Format::forlan, input.context), spelled));
}

NERODE_PROPERTY(formats, string_labels_stay, {.automata = {kFa.with_one_initial()}}) {
  reference::Automaton automaton = reference::to_reference(input.automata[0]);
  for (const Format format : {Format::jflap, Format::forlan}) {
    const reference::Automaton back = read_back(automaton, format, input.context);
    NERODE_EXPECT(back.states.size() == automaton.states.size());
    NERODE_EXPECT(back.transitions.size() == automaton.transitions.size());
    NERODE_EXPECT(back.states != automaton.states || back.transitions == automaton.transitions);
  }
}

NERODE_PROPERTY(formats, dfa_is_written_as_its_automaton, {.automata = {kDfa.wide()}}) {
  const Dfa dfa = to_dfa(input.automata[0], input.context);
  std::string text;
  write(
      dfa, Format::mata, [&text](std::string_view piece) { text += piece; }, input.context);
  const Automaton automaton = to_automaton(dfa);
  NERODE_EXPECT(text == to_text(automaton));
  const Automaton back = read(text, "written", {}, input.context).automata.at(0);
  NERODE_EXPECT(back.alphabet() == automaton.alphabet() && back.moves() == automaton.moves());
  NERODE_EXPECT(back.final_states() == automaton.final_states());
  NERODE_EXPECT(to_text(back) == text);
}

// Numbers of every length, and prefixes on both sides of a machine word.
NERODE_PROPERTY(formats, numbered_names_are_written_as_texts, awkward(kNfa.up_to(12))) {
  // Without a state, only the numbered names have a prefix that asks for an enumeration.
  if (input.automata[0].num_states() == 0) return;
  Dice dice(input.numbers[0]);
  const auto prefix = dice.one_of<std::string>({"q", "", "state_", "long_prefix_"});
  detail::Buffer<std::uint32_t> numbers;
  std::vector<std::string> texts;
  for (State state = 0; state < input.automata[0].num_states(); ++state) {
    const std::size_t high = dice.below(1U << 16) << 12 | dice.below(1U << 12);
    numbers.push_back(static_cast<std::uint32_t>((high >> dice.below(29)) << 4 | state));
    texts.push_back(prefix + std::to_string(numbers.back()));
  }
  Automaton::Parts numbered = input.automata[0].parts();
  Automaton::Parts spelled = numbered;
  numbered.names = Names(prefix, std::move(numbers));
  spelled.names = Names(texts);
  NERODE_EXPECT(to_text(Automaton(std::move(numbered)), Format::mata, input.context) ==
                to_text(Automaton(std::move(spelled))));
}

// Lines in any order and layout, so that the fast path and the general reader share one file.
NERODE_PROPERTY(formats, mata_layout_does_not_count, awkward(kNfa.up_to(30))) {
  const Automaton& automaton = input.automata[0];
  Dice dice(input.numbers[0]);
  const auto prefix = dice.one_of<std::string>({"q", "", "s_"});
  const auto stride = dice.one_of<std::size_t>({1, 1, 3, 50'000'000});
  const std::size_t odd_one = dice.below(4 * automaton.num_states());
  const auto name = [&](State state) {
    return prefix + (state == odd_one ? "0" : "") + std::to_string(state * stride);
  };
  const auto gap = [&] { return dice.one_of<std::string>({" ", " ", " ", " ", "\t ", " \\\n"}); };

  reference::Automaton expected;
  std::vector<std::string> lines;
  for (State state = 0; state < automaton.num_states(); ++state) {
    for (const auto [label, target] : automaton.moves(state)) {
      const std::string& symbol = automaton.alphabet().name(label);
      expected.add(name(state), {symbol}, name(target));
      for (std::size_t copies = dice.between(1, 2); copies > 0; --copies) {
        lines.push_back(name(state) + gap());
        lines.back() += symbol + gap() + name(target);
      }
    }
    if (!automaton.is_final(state)) continue;
    expected.states.insert(name(state));
    expected.final.insert(name(state));
    lines.push_back("%Final " + name(state));
  }
  // A continued line that looks like a move.
  lines.push_back("%Initial \\\n" + name(0) + ' ' + name(1) + ' ' + name(2));
  expected.initial = {name(0), name(1), name(2)};
  expected.states.insert(expected.initial.begin(), expected.initial.end());
  dice.shuffle(lines);
  std::string text = "@NFA-explicit";
  for (const std::string& line : lines) {
    text +=
        dice.one_of<std::string>({"\n", "\n", "\n", "\r\n", " \n\n ", " # q1 a q2 \\\n"}) + line;
  }
  NERODE_EXPECT(reference::to_reference(read(text, "", {}, input.context).automata.at(0)) ==
                expected);
}

NERODE_PROPERTY(formats, words_make_a_trie, {.numbers = {1'000'000, 30}}) {
  Dice dice(input.numbers[0]);
  std::string text;
  std::set<reference::Word> words;
  std::set<reference::Word> prefixes = {{}};
  for (std::uint32_t count = input.numbers[1]; count > 0; --count) {
    reference::Word word;
    for (std::size_t length = dice.between(1, 4); length > 0; --length) {
      for (const char byte : dice.one_of<std::string>({"a", "a", "B", "'", "é"})) {
        text += byte;
        word.push_back(byte_symbol(byte));
        prefixes.insert(word);
      }
    }
    words.insert(word);
    text += dice.one_of<std::string>({"\n", "\r\n", " \n\n"});
  }
  const Automaton trie = read(text, "", {Format::words}, input.context).automata.at(0);
  NERODE_EXPECT(trie.num_states() == prefixes.size() && is_deterministic(trie));
  std::vector<reference::Word> paths(1);
  for (State state = 0; state < trie.num_states(); ++state) {
    NERODE_EXPECT(prefixes.contains(paths.at(state)));
    NERODE_EXPECT(trie.is_final(state) == words.contains(paths[state]));
    for (const auto [label, target] : trie.moves(state)) {
      NERODE_EXPECT(target == paths.size());
      paths.push_back(paths[state]);
      paths.back().push_back(trie.alphabet().name(label));
    }
  }
}

}  // namespace nerode::testing
