// A partial DFA over symbol classes: a flat table, or sparse rows where a table would be mostly
// empty. It has one initial state and no names. It is an immutable value; a copy shares the moves.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "nerode/core/alphabet.h"
#include "nerode/core/ids.h"
#include "nerode/core/moves.h"

namespace nerode {

using SymbolClass = std::uint32_t;

/// A partition of an alphabet into symbols that no state tells apart. Classes are numbered in the
/// order of their least symbols, so that visiting them in order is visiting symbols in order.
class SymbolClasses {
 public:
  SymbolClasses() = default;
  /// Each symbol alone in its class.
  explicit SymbolClasses(std::size_t num_symbols) : size_(num_symbols), num_symbols_(num_symbols) {}
  /// Symbols with equal keys share a class. Keys are below keys.size().
  explicit SymbolClasses(std::span<const std::uint32_t> keys);

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::size_t num_symbols() const { return num_symbols_; }
  /// Whether classes and symbols are the same.
  [[nodiscard]] bool is_discrete() const { return size_ == num_symbols_; }
  [[nodiscard]] SymbolClass of(Symbol symbol) const {
    return is_discrete() ? symbol : class_of_[symbol];
  }
  [[nodiscard]] std::size_t count(SymbolClass symbol_class) const {
    return is_discrete() ? 1 : begin_[symbol_class + 1] - begin_[symbol_class];
  }
  /// The class's symbols in increasing order, for `index` below count(symbol_class).
  [[nodiscard]] Symbol member(SymbolClass symbol_class, std::size_t index = 0) const {
    return is_discrete() ? symbol_class : members_[begin_[symbol_class] + index];
  }

 private:
  std::size_t size_ = 0;
  std::size_t num_symbols_ = 0;
  std::vector<SymbolClass> class_of_;
  std::vector<std::uint32_t> begin_;
  std::vector<Symbol> members_;
};

class Dfa {
 public:
  /// One state that accepts nothing, over the empty alphabet.
  Dfa() : final_(1) {}
  /// A flat table: table[state * classes.size() + class] is a state or kNoState. There are
  /// final.size() states. Both constructors check sizes, not moves.
  Dfa(Alphabet alphabet, SymbolClasses classes, detail::Buffer<State> table, StateSet final,
      State initial = 0);
  /// Sparse rows, whose labels are classes, each at most once in a row.
  Dfa(Alphabet alphabet, SymbolClasses classes, MoveTable rows, StateSet final, State initial = 0);

  [[nodiscard]] std::size_t num_states() const { return final_.size(); }
  /// Counts moves on symbols, not on classes. Takes linear time.
  [[nodiscard]] std::size_t num_transitions() const;
  [[nodiscard]] const Alphabet& alphabet() const { return alphabet_; }
  [[nodiscard]] const SymbolClasses& classes() const { return classes_; }
  [[nodiscard]] State initial_state() const { return initial_; }
  [[nodiscard]] const StateSet& final_states() const { return final_; }
  [[nodiscard]] bool is_final(State state) const { return final_[state]; }

  /// The target, or kNoState.
  [[nodiscard]] State next(State state, Symbol symbol) const {
    return next_by_class(state, classes_.of(symbol));
  }
  [[nodiscard]] State next_by_class(State state, SymbolClass symbol_class) const {
    if (is_dense()) return table_[state * classes_.size() + symbol_class];
    const auto found = rows_.row(state, symbol_class);
    return found.empty() ? kNoState : found.front().target;
  }
  /// Calls visit(SymbolClass, State) for each move of `state`, in class order.
  template <class Visit>
  void for_each_class_move(State state, Visit&& visit) const {
    if (is_dense()) {
      const State* row = table_.data() + state * classes_.size();
      for (SymbolClass index = 0; index < classes_.size(); ++index) {
        if (row[index] != kNoState) visit(index, row[index]);
      }
    } else {
      for (const Move move : rows_.row(state)) visit(move.label, move.target);
    }
  }
  /// Replaces the contents of `moves` by the moves of `state`, in symbol order.
  void symbol_moves(State state, std::vector<Move>& moves) const;

  /// Which of table() and rows() holds the moves.
  [[nodiscard]] bool is_dense() const { return rows_.num_states() == 0; }
  [[nodiscard]] std::span<const State> table() const { return table_; }
  [[nodiscard]] const MoveTable& rows() const { return rows_; }

  /// The same moves with other final states.
  [[nodiscard]] Dfa with_final_states(StateSet final) const;

  /// The same alphabet, states and moves, however they are stored.
  friend bool operator==(const Dfa& left, const Dfa& right);

 private:
  Alphabet alphabet_;
  SymbolClasses classes_;
  std::shared_ptr<const detail::Buffer<State>> table_storage_;
  std::span<const State> table_;
  MoveTable rows_;
  StateSet final_;
  State initial_ = 0;
};

}  // namespace nerode
