// The general automaton: string labels, ε-moves, a set of initial states, and names. Readers give
// one, writers take one. It is an immutable value, and a copy shares the moves and the names.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "nerode/core/alphabet.h"
#include "nerode/core/ids.h"
#include "nerode/core/moves.h"
#include "nerode/core/names.h"

namespace nerode {

class Automaton {
 public:
  struct Parts {
    Alphabet alphabet;
    MoveTable moves;
    /// Both sets have one bit for each row of `moves`.
    StateSet initial;
    StateSet final;
    Names names;
    /// Label alphabet.size() + i reads strings[i]. Each has two symbols or more. They are distinct,
    /// and sorted by length, then symbol by symbol.
    std::vector<Word> strings;
  };

  /// No states, and so the empty language.
  Automaton() = default;
  /// Throws InputError if the sizes disagree. AutomatonBuilder checks every move too.
  explicit Automaton(Parts parts);

  [[nodiscard]] std::size_t num_states() const { return parts_.moves.num_states(); }
  [[nodiscard]] std::size_t num_transitions() const { return parts_.moves.size(); }
  [[nodiscard]] const Alphabet& alphabet() const { return parts_.alphabet; }
  [[nodiscard]] const MoveTable& moves() const { return parts_.moves; }
  [[nodiscard]] std::span<const Move> moves(State state) const { return parts_.moves.row(state); }
  [[nodiscard]] const StateSet& initial_states() const { return parts_.initial; }
  [[nodiscard]] const StateSet& final_states() const { return parts_.final; }
  [[nodiscard]] bool is_final(State state) const { return parts_.final[state]; }
  [[nodiscard]] const Names& names() const { return parts_.names; }
  [[nodiscard]] const std::vector<Word>& strings() const { return parts_.strings; }
  /// Copy these and change some to make a related automaton.
  [[nodiscard]] const Parts& parts() const { return parts_; }

  [[nodiscard]] bool has_epsilon_moves() const { return parts_.moves.has_epsilon(); }
  /// Whether some move reads two symbols or more.
  [[nodiscard]] bool has_string_labels() const;
  /// The symbols that `label` reads.
  [[nodiscard]] Word spelling(Label label) const;

 private:
  Parts parts_;
};

}  // namespace nerode
