// Known files and their meaning, variants of them, refusals and limits.
#include <gtest/gtest.h>

#include <fstream>
#include <sstream>

#include "nerode/core/errors.h"
#include "nerode/formats/io.h"
#include "nerode/formats/spelling.h"
#include "reference/convert.h"
#include "reference/language.h"

namespace nerode {
namespace {

using namespace std::string_literals;

constexpr const char* kSampleExtensions[] = {".mata", ".vtf", ".forlan", ".att",
                                             ".ba",   ".jff", ".jflap"};

std::string sample_path(const std::string& extension) {
  return NERODE_DATA_DIR "/formats/ends-in-ab" + extension;
}

std::string sample_text(const std::string& extension) {
  std::ostringstream text;
  text << std::ifstream(sample_path(extension)).rdbuf();
  return text.str();
}

Automaton only(std::string_view text, const ReadOptions& options = {}) {
  return read(text, "f", options).automata.at(0);
}

std::string as_forlan(std::string_view text, const ReadOptions& options = {}) {
  std::string result = to_text(only(text, options), Format::forlan);
  std::replace(result.begin(), result.end(), '\n', ' ');
  return result.substr(0, result.size() - 1);
}

std::string moves_of(std::string_view text, const ReadOptions& options = {}) {
  const std::string all = as_forlan(text, options);
  return all.substr(all.rfind('}') + 2);
}

std::string replaced(std::string text, std::string_view old, std::string_view fresh) {
  for (auto at = text.find(old); at != std::string::npos; at = text.find(old, at + fresh.size())) {
    text.replace(at, old.size(), fresh);
  }
  return text;
}

std::string widened(std::string_view text, bool little_endian) {
  std::string wide;
  for (const char byte : text) wide += little_endian ? std::string{byte, 0} : std::string{0, byte};
  return wide;
}

// `pattern` for 0, 1, …, with `#` as the number.
std::string repeated(std::size_t count, const std::string& pattern) {
  std::string text;
  for (std::size_t index = 0; index < count; ++index) {
    text += replaced(pattern, "#", std::to_string(index));
  }
  return text;
}

TEST(Formats, EachSampleIsDetectedAndHasItsLanguage) {
  reference::Automaton expected = {.initial = {"p"}, .final = {"r"}};
  expected.add("p", {"a"}, "p");
  expected.add("p", {"b"}, "p");
  expected.add("p", {"a", "b"}, "r");
  for (const char* extension : kSampleExtensions) {
    const Document document = read_file(sample_path(extension));
    EXPECT_EQ(document.format, format_of_extension(extension));
    EXPECT_TRUE(reference::equivalent(reference::to_reference(document.automata.at(0)), expected))
        << extension;
  }
}

TEST(Formats, FilesAsPeopleSaveThemGiveTheSameAutomaton) {
  for (const char* extension : kSampleExtensions) {
    const std::string clean = sample_text(extension);
    for (const std::string& variant :
         {replaced(clean, "\n", "\r\n"), replaced(clean, "\n", "\r"), "\xEF\xBB\xBF" + clean,
          "\xFF\xFE" + widened(clean, true), "\xFE\xFF" + widened(clean, false),
          widened(clean, true), replaced(clean, "\n", " \t\n"), "\n\n" + clean + "\n\n",
          replaced(clean, "\n", "\u00A0\n"), clean.substr(0, clean.size() - 1)}) {
      if (std::string_view(extension).starts_with(".jf") &&
          variant.find("\u00A0") != std::string::npos)
        continue;
      EXPECT_EQ(to_text(only(variant)), to_text(only(clean))) << variant;
    }
  }
  EXPECT_EQ(only("@NFA\n%Initial caf\xE9\n").names()[0], "café");
  EXPECT_EQ(moves_of("{States}A,B{start state}A{accepting states}{transitions}A,ε→B # note"),
            "A, % -> B");
  EXPECT_EQ(moves_of("@NFA\n%Initial A\nA ε B\nA a → B\n"), "A, % -> B; A, a -> B");
  EXPECT_EQ(only("@NFA\n%Alphabet δ ε\n%Initial A\nA ε B\n").alphabet().size(), 2);
}

TEST(Mata, PlainFilesStayPlain) {
  const std::string text =
      "@NFA-explicit\n%Alphabet-auto\n%Initial q2\n%Final\nq2 2 q10\nq2 10 q2\n";
  EXPECT_EQ(to_text(only(text)), text);
  EXPECT_EQ(read(text + text).automata.size(), 2);
}

TEST(Mata, FormulasChooseStates) {
  const auto final_states = [](const std::string& keys) {
    const std::string all = as_forlan("@NFA\n%Initial A\n" + keys + "\nA a B\nB a C\n");
    return all.substr(all.find("{acc") + 18, all.find(" {tra") - all.find("{acc") - 18);
  };
  EXPECT_EQ(final_states("%Final !A & !C"), " B");
  EXPECT_EQ(final_states("%Final \\true"), " A, B, C");
  EXPECT_EQ(final_states("%Final \\false"), "");
  EXPECT_EQ(final_states("%Final (A | B) & !B\n%Final C"), " A, C");
  EXPECT_EQ(final_states("%Final !A & !B\n%Final !B & !C"), " A, C");
}

TEST(Att, DialectsAreToldApart) {
  EXPECT_EQ(moves_of("1 0 5\n0 1 0\n0\n"), "0, % -> 1; 1, 5 -> 0");
  EXPECT_EQ(moves_of("0 1 0 0\n0 1 @0@ @0@\n"), "0, % -> 1; 0, 0 -> 1");
  EXPECT_EQ(moves_of("0 1 a 0\n1 0 <eps> 0\n"), "0, a -> 1; 1, % -> 0");
  EXPECT_EQ(moves_of("0 1 7 0.0\n0 1 8 Infinity\n"), "0, 7 -> 1");
  EXPECT_EQ(moves_of("0\t1\t \t \r\n0\t1\t#\t#\n"), "0, <x20> -> 1; 0, <x23> -> 1");
  const std::string table = "<eps> 0\n0 1\n1 2\n";
  EXPECT_EQ(moves_of("0 1 0\n1 0 1\n", {.symbol_table = table}), "0, 0 -> 1; 1, 1 -> 0");
  EXPECT_EQ(moves_of("0 1 2\n1 0 0\n", {.symbol_table = table}), "0, 1 -> 1; 1, % -> 0");
  EXPECT_EQ(only("0 4000000000 1\n4000000000\n").num_states(), 2);
  EXPECT_EQ(as_forlan("1\n0 1 a\n").substr(0, 30), "{states} 0, 1 {start state} 1 ");
}

TEST(Ba, DefaultsAreTheFirstSourceAndAllStates) {
  EXPECT_EQ(as_forlan("% note\na,1->0\n"),
            "{states} 0, 1 {start state} 1 {accepting states} 0, 1 {transitions} 1, a -> 0");
}

TEST(Jflap, Version8SplitsLabelsByItsAlphabet) {
  const auto with_label = [](const std::string& label) {
    return "<structure type='fsa'><structure type='input_alph'>" +
           replaced("#1#10#100#2#λ#", "#", "</symbol><symbol>").substr(9) +
           "x</symbol></structure>" +
           "<structure type='state_set'><state><id>3</id><name>A</name></state></structure>"
           "<structure type='start_state'><state><id>3</id></state></structure>"
           "<fsa_trans><from><id>3</id></from><to><id>3</id></to><input>" +
           label + "</input></fsa_trans></structure>";
  };
  EXPECT_EQ(only(with_label("")).alphabet().size(), 6);
  EXPECT_EQ(moves_of(with_label("")), "A, % -> A");
  EXPECT_EQ(moves_of(with_label("1021001")), "A, <10>2<100>1 -> A");
  EXPECT_EQ(moves_of(with_label("101")), "A, <10>1 -> A");
  EXPECT_EQ(moves_of(with_label("1 0")), "A, 10 -> A");
  EXPECT_FALSE(only(with_label("λ")).has_epsilon_moves());
}

TEST(Forlan, SpellingsAreDistinct) {
  EXPECT_EQ(forlan_spellings(Alphabet({"a", "+", "97", "<97>"})),
            (std::vector<std::string>{"a", "<x2b>", "<97,1>", "<97>"}));
}

TEST(Symbolic, ManyVariablesAreNeverEnumerated) {
  std::vector<std::string> parities(32);
  for (int variable = 0; variable < 32; ++variable)
    parities[variable] = 'a' + std::to_string(variable);
  for (std::size_t next = 0; next + 1 < parities.size(); next += 2) {
    parities.push_back(
        replaced(replaced("(L&!R|!L&R)", "L", parities[next]), "R", parities[next + 1]));
  }
  const Automaton automaton = only("@NFA-bits\n%Initial q0\nq0 " + repeated(64, "(a# | b#) & ") +
                                   "\\true q1\nq1 " + parities.back() + " q2\n");
  EXPECT_EQ(automaton.alphabet().size(), 4);
  EXPECT_EQ(automaton.alphabet().find("a3&!a4&z"), automaton.alphabet().find("<a0>"));
  EXPECT_NE(automaton.alphabet().find("<a0,a31>"), automaton.alphabet().find("<a0>"));
  EXPECT_EQ(automaton.alphabet().find("word"), std::nullopt);
  const std::string text = to_text(automaton);
  EXPECT_LT(text.size(), 100'000);
  EXPECT_EQ(only(text).alphabet(), automaton.alphabet());
  EXPECT_EQ(only(text).moves(), automaton.moves());
  EXPECT_THROW(static_cast<void>(to_text(automaton, Format::att)), InputError);
}

TEST(Symbolic, DistantVariablesMayBePaired) {
  std::string pairs = "\\false";
  for (int variable = 1; variable <= 64; ++variable) {
    pairs += " | (a" + std::to_string(variable) + " & a" + std::to_string(variable + 64) + ')';
  }
  const Automaton paired =
      only("@NFA-bits\nq0 (" + repeated(64, "a# | ") + "a64) & (" + pairs + ") q1\n");
  const Alphabet& alphabet = paired.alphabet();
  EXPECT_EQ(alphabet.size(), 2);
  EXPECT_EQ(alphabet.find("<a7,a71>"), paired.moves(0).front().label);
  EXPECT_EQ(alphabet.find("<a7,a72>"), alphabet.find("<>"));
  EXPECT_EQ(only(to_text(paired)).alphabet().size(), 2);
  const Alphabet joint = unite(alphabet, only("@NFA-bits\nq0 a2 & !a65 & b q1\n").alphabet());
  EXPECT_EQ(joint.size(), 4);
  EXPECT_NE(joint.find("<b,a2,a66>"), joint.find("<b,a2,a65,a66>"));
}

TEST(Symbolic, OtherFormatsGetEachLetter) {
  const std::string start = "\n%Initial A\n";
  EXPECT_EQ(moves_of("@NFA-bits" + start + "A x | y B\n"),
            "A, <x> -> B; A, <y> -> B; A, <x,y> -> B");
  EXPECT_EQ(moves_of("@NFA-bits\n%Epsilon e" + start + "A e B\nB !e A\n"), "A, % -> B; B, <> -> A");
  EXPECT_EQ(moves_of("@NFA-intervals" + start + "A [9-10] B\n"), "A, 9 -> B; A, <10> -> B");
  EXPECT_EQ(moves_of("@NFA-intervals\n%Alphabet-enum a b" + start + "A [^a] B\n"), "A, b -> B");
}

TEST(Errors, NameThePlaceAndTheCause) {
  const std::string forlan = "{states} A {start state} A {accepting states}\n{transitions} ";
  const std::pair<std::string, std::string> cases[] = {
      {"", "f:1:1: the input is empty"},
      {"cat\n", "f:1:1: this is no format"},
      {"@NFA\nq0 a q1\nq0 \0"s, "f:3:4: this is not a text file"},
      {"@NFA\né é é\n\xE9", "f:3:1: the file is UTF-8 but for"},
      {"\x1F\x8B\x08", "f:1:1: the gzip data is cut short"},
      {"@AFA-bits\n", "f:1:1: '@AFA-bits' is an alternating automaton"},
      {"@NFT-explicit\n", "f:1:1: '@NFT-explicit' is a transducer"},
      {"@NFA\n%Initial q0 & q1\n", "f:2:15: a conjunction of states"},
      {"@NFA\n%Fnial q0\n", "f:2:1: unknown key '%Fnial'; did you mean %Final?"},
      {"@NFA\n%Start q0\n", "f:2:1: unknown key '%Start'"},
      {"@NFA\n%Final q0, q1\n", "f:2:10: names are separated by spaces"},
      {"@NFA\nq0 a q1\né a\n", "f:3:4: a move needs"},
      {"@NFA\nq0 a b q1\n", "f:2:6: a move is a source, one symbol and a target"},
      {"@NFA\nq0 \"a q1\n", "f:2:4: this quote is never closed"},
      {"@NFA-bits\nq0 a1 q1\nq0 (a1 & a2 q1\n", "f:3:4: this '(' is never closed"},
      {"@NFA-bits\nq0 a1 & q2 & q1\n", "f:2:9: the state 'q2' in a label"},
      {"@NFA-intervals\nq0 [z-a] q1\n", "f:2:5: the range 'z-a' runs backwards"},
      {forlan + "A, a -> B", "f:2:23: 'B' is not among the {states}"},
      {forlan + "A, a A", "f:2:21: expected '->'"},
      {"{states} q0", "f:1:10: a state is one letter or digit"},
      {"0 1 a b\n", "f:1:7: the move reads 'a' and writes 'b': this is a transducer"},
      {"0 1 5 0\n", "f:1:7: the move reads '5' and writes '0', or has that weight"},
      {"0 1 1\n1 1 2 2\n", "f:2:7: the weight '2'"},
      {"0 1 a a\n1 0.5\n", "f:2:3: the weight '0.5'"},
      {"0 1 @_IDENTITY_SYMBOL_@\n", "f:1:5: '@_IDENTITY_SYMBOL_@' is foma's '?'"},
      {"<structure>\n<type>pda</type>", "f:2:1: this JFLAP file is a pushdown automaton"},
      {"<structure type='editor_panel'>\n<structure type='mealy_machine'/>",
       "f:2:1: this JFLAP file is a Mealy machine"},
      {"<structure type='fsa'><structure type='start_state'>\n<state><id>1</id></state>"
       "</structure></structure>",
       "f:2:1: there is no state with the id '1'"},
      {"<structure>\n</state>", "f:2:3: bad XML"},
      {"<!DOCTYPE s [<!ENTITY a 'b'>]><structure/>", "f:1:13: a JFLAP file has no DOCTYPE"},
      {"[0]\na,[0]\n", "f:2:6: expected '->'"}};
  for (const auto& [text, message] : cases) {
    try {
      ADD_FAILURE() << "no error for " << text << ": " << as_forlan(text);
    } catch (const InputError& error) {
      EXPECT_EQ(std::string(error.what()).substr(0, message.size()), message);
    }
  }
  try {
    ADD_FAILURE() << as_forlan("@NFA\r\nq0 a\r\n");
  } catch (const InputError& error) {
    EXPECT_EQ(error.location().line_text, "q0 a");
  }
}

TEST(Dot, AnUnfinishedTextLeavesNothingForTheNext) {
  const std::string drawing = "digraph {start -> p; p -> p [label=\"a\"]; p [peripheries=2]}";
  for (const char* end : {"\"open", "\"open\\", "/* open", "<<a><open"}) {
    for (const std::string& start : {""s, drawing, "digraph {p"s, "digraph {]"s}) {
      std::size_t warnings = 0;
      try {
        static_cast<void>(
            only(start + end, {Format::dot, {}, [&](const auto&...) { ++warnings; }}));
        EXPECT_EQ(warnings, end[0] == '/' ? 0 : 1) << start << end;
      } catch (const InputError&) {
        EXPECT_NE(start, drawing);
      }
      EXPECT_EQ(only(drawing).num_transitions(), 1) << start << end;
    }
  }
}

TEST(Limits, AreRefusedAsFixed) {
  const auto nested = [](std::size_t depth) {
    return "@NFA-bits\nq0 " + std::string(depth, '(') + "a1" + std::string(depth, ')') + " q1\n";
  };
  EXPECT_EQ(only(nested(100'000)).num_transitions(), 1);
  for (const std::string& text : {nested(100'001), "{states}" + std::string(100'001, '<'),
                                  "<structure>" + repeated(100'000, "<a>"),
                                  "@NFA-bits\nq0 " + repeated(4097, "a# & ") + "a0 q1\n"}) {
    try {
      ADD_FAILURE() << only(text).num_states();
    } catch (const LimitExceeded& error) {
      EXPECT_EQ(error.limit(), Limit::fixed);
    }
  }
}

}  // namespace
}  // namespace nerode
