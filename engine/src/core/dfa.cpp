#include "nerode/core/dfa.h"

#include <algorithm>
#include <numeric>

#include "nerode/core/errors.h"

namespace nerode {

SymbolClasses::SymbolClasses(std::span<const std::uint32_t> keys)
    : num_symbols_(keys.size()), class_of_(keys.size()) {
  std::vector<SymbolClass> class_of_key(keys.size(), kNoSymbol);
  // Neighbours mostly share a class, and a count for each would wait for the last.
  const auto for_each_run = [keys](auto&& visit) {
    for (Symbol first = 0, end = 0; first < keys.size(); first = end) {
      while (end < keys.size() && keys[end] == keys[first]) ++end;
      visit(first, end);
    }
  };
  begin_.assign(keys.size() + 2, 0);
  for_each_run([&](Symbol first, Symbol end) {
    SymbolClass& found = class_of_key.at(keys[first]);
    if (found == kNoSymbol) found = static_cast<SymbolClass>(size_++);
    std::fill(class_of_.begin() + first, class_of_.begin() + end, found);
    begin_[found + 2] += end - first;
  });
  if (is_discrete()) {
    class_of_ = {};
    begin_ = {};
    return;
  }
  begin_.resize(size_ + 2);
  std::partial_sum(begin_.begin(), begin_.end(), begin_.begin());
  members_.resize(num_symbols_);
  for_each_run([&](Symbol first, Symbol end) {
    auto& next = begin_[class_of_[first] + 1];
    std::iota(members_.begin() + next, members_.begin() + next + (end - first), first);
    next += end - first;
  });
}

Dfa::Dfa(Alphabet alphabet, SymbolClasses classes, detail::Buffer<State> table, StateSet final,
         State initial)
    : alphabet_(std::move(alphabet)),
      classes_(std::move(classes)),
      table_storage_(std::make_shared<const detail::Buffer<State>>(std::move(table))),
      table_(table_storage_->data(), table_storage_->size()),
      final_(std::move(final)),
      initial_(initial) {
  if (classes_.num_symbols() != alphabet_.size() || initial_ >= num_states() ||
      table_.size() != num_states() * classes_.size()) {
    throw InputError("the DFA's table, classes and states disagree in size");
  }
}

Dfa::Dfa(Alphabet alphabet, SymbolClasses classes, MoveTable rows, StateSet final, State initial)
    : alphabet_(std::move(alphabet)),
      classes_(std::move(classes)),
      rows_(std::move(rows)),
      final_(std::move(final)),
      initial_(initial) {
  if (classes_.num_symbols() != alphabet_.size() || initial_ >= num_states() ||
      rows_.num_states() != num_states()) {
    throw InputError("the DFA's rows, classes and states disagree in size");
  }
}

std::size_t Dfa::num_transitions() const {
  std::size_t count = 0;
  for (State state = 0; state < num_states(); ++state) {
    for_each_class_move(
        state, [&](SymbolClass symbol_class, State) { count += classes_.count(symbol_class); });
  }
  return count;
}

void Dfa::symbol_moves(State state, std::vector<Move>& moves) const {
  moves.clear();
  if (is_dense()) {
    for (Symbol symbol = 0; symbol < classes_.num_symbols(); ++symbol) {
      if (const State target = next(state, symbol); target != kNoState) {
        moves.push_back({symbol, target});
      }
    }
    return;
  }
  for (const Move move : rows_.row(state)) {
    for (std::size_t index = 0; index < classes_.count(move.label); ++index) {
      moves.push_back({classes_.member(move.label, index), move.target});
    }
  }
  if (!classes_.is_discrete()) std::sort(moves.begin(), moves.end());
}

Dfa Dfa::with_final_states(StateSet final) const {
  if (final.size() != num_states()) throw InputError("the set needs one bit for each state");
  Dfa result = *this;
  result.final_ = std::move(final);
  return result;
}

bool operator==(const Dfa& left, const Dfa& right) {
  if (left.initial_ != right.initial_ || left.final_ != right.final_ ||
      left.alphabet_ != right.alphabet_) {
    return false;
  }
  std::vector<Move> left_moves;
  std::vector<Move> right_moves;
  for (State state = 0; state < left.num_states(); ++state) {
    left.symbol_moves(state, left_moves);
    right.symbol_moves(state, right_moves);
    if (left_moves != right_moves) return false;
  }
  return true;
}

}  // namespace nerode
