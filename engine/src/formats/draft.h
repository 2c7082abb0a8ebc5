// An automaton as a reader collects it: states and labels by name, in any order, with repeats.
//
// A state named by the file's usual prefix and a number is known by that number, so the common
// case hashes no text and keeps none. finish() numbers the states in the order of their names, so
// the result does not depend on the order of lines. That takes linear time for numbered names, and
// a sort for others.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/job.h"
#include "formats/name_table.h"
#include "nerode/core/automaton.h"

namespace nerode::io {

/// A state's number, or kNamedState plus its place in a table of names.
using StateKey = std::uint32_t;
inline constexpr StateKey kNamedState = 0x8000'0000;
/// Numbers of up to this many digits are below kNamedState.
inline constexpr std::size_t kStateDigits = 9;

/// The states that are listed, and where `all_but` is set, each state that it does not list.
struct StateChoice {
  Buffer<StateKey> listed;
  std::optional<std::vector<StateKey>> all_but;
};

/// What a draft's labels read. Label i stands for one move on each of meanings[i].
struct Labelling {
  Alphabet alphabet;
  std::vector<std::vector<Label>> meanings;
  std::vector<Word> strings;
};

class Draft {
 public:
  explicit Draft(Job& job) : job_(job) {}

  /// A state exists once its key is in one of the lists below.
  [[nodiscard]] StateKey state(std::string_view name);
  /// The prefix of numbered states, which is that of the first name that ends in a number.
  [[nodiscard]] const std::optional<std::string>& prefix() const { return prefix_; }

  /// Declares a symbol, and returns its label.
  Label symbol(std::string_view name) { return labels.intern(name); }
  /// The label that reads these symbols in a row. Only finish() without arguments resolves it.
  [[nodiscard]] Label word(std::span<const Label> symbols);

  void add_move(StateKey source, Label label, StateKey target) {
    job_.tick();
    moves.push_back({source, label, target});
  }

  /// With each of `labels` as a symbol.
  [[nodiscard]] Automaton finish() &&;
  [[nodiscard]] Automaton finish(Labelling labelling) &&;

  NameTable labels;
  Buffer<StateKey> declared;
  StateChoice initial;
  StateChoice final;
  /// Between state keys, on labels of this draft or on kEpsilon.
  Buffer<Transition> moves;

 private:
  class Numbering;
  static constexpr Label kFirstWord = 0x8000'0000;

  template <class Visit>
  void for_each_mention(Visit visit) const;
  void relabel(const std::vector<std::vector<Label>>& meanings);

  Job& job_;
  std::optional<std::string> prefix_;
  NameTable state_names_;
  std::map<std::vector<Label>, Label> words_;
};

}  // namespace nerode::io
