// What all writers share: a fast text buffer, and output that is made in parallel but given in
// order.
#pragma once

#include <cstring>
#include <functional>
#include <span>
#include <string_view>
#include <vector>

#include "core/job.h"
#include "formats/spelling.h"
#include "nerode/formats/io.h"

namespace nerode::io {

/// Aligned so that two threads' texts share no cache line.
class alignas(64) Text {
 public:
  Text& operator<<(std::string_view piece) {
    char* out = room(piece.size());
    // Most pieces are a few bytes, for which a call to memcpy costs more than the copy.
    if (piece.size() > 8) {
      std::memcpy(out, piece.data(), piece.size());
    } else {
      for (const char byte : piece) *out++ = byte;
    }
    size_ += piece.size();
    return *this;
  }
  Text& operator<<(char byte) {
    *room(1) = byte;
    ++size_;
    return *this;
  }
  Text& operator<<(std::uint32_t number) {
    end_at(Decimal(number).put(room(Decimal::kRoom)));
    return *this;
  }
  Text& name(const Names& names, State state) {
    return names.is_numbered() ? *this << names.prefix() << names.number(state)
                               : *this << names.text(state);
  }

  [[nodiscard]] std::string_view view() const { return {bytes_.data(), size_}; }
  void clear() { size_ = 0; }

  /// Where up to `count` bytes may be written. end_at() then keeps those before `end`.
  char* room(std::size_t count) {
    if (size_ + count > bytes_.size()) bytes_.resize(2 * (size_ + count));
    return bytes_.data() + size_;
  }
  void end_at(const char* end) { size_ = end - bytes_.data(); }

 private:
  Buffer<char> bytes_;
  std::size_t size_ = 0;
};

class Output {
 public:
  Output(const Sink& sink, const WriteOptions& options, Job& job)
      : sink_(sink), options_(options), job_(job) {}

  [[nodiscard]] Job& job() const { return job_; }
  [[nodiscard]] const WriteOptions& options() const { return options_; }
  void warn(const std::string& cause) const {
    if (options_.warn) options_.warn({{}, cause});
  }

  /// The end of the output, to append to. Gives out what came before if that has grown large.
  Text& text();
  /// Appends what write(text, begin, end) makes of all pieces of [0, items), which have `cost`
  /// steps each. Pieces are made in parallel.
  void in_parallel(std::size_t items, std::size_t cost,
                   const std::function<void(Text&, State, State)>& write);
  void flush();

 private:
  const Sink& sink_;
  const WriteOptions& options_;
  Job& job_;
  Text text_;
};

/// The rows of an Automaton or of a Dfa, so that a Dfa is written without a copy of its moves.
class Rows {
 public:
  explicit Rows(const Automaton& automaton);
  explicit Rows(const Dfa& dfa);

  [[nodiscard]] std::size_t num_states() const { return final.size(); }
  /// About the work for one state.
  [[nodiscard]] std::size_t cost() const { return cost_; }
  /// The moves of `state`, in label order. They may lie in `scratch`.
  [[nodiscard]] std::span<const Move> of(State state, std::vector<Move>& scratch) const {
    if (dfa_ == nullptr) return moves_.row(state);
    dfa_->symbol_moves(state, scratch);
    return scratch;
  }
  /// The target on each symbol, or kNoState, if the moves are stored so. Otherwise empty.
  [[nodiscard]] std::span<const State> table() const {
    return dfa_ != nullptr && dfa_->is_dense() && dfa_->classes().is_discrete()
               ? dfa_->table()
               : std::span<State>();
  }
  [[nodiscard]] bool has_epsilon() const { return moves_.has_epsilon(); }
  [[nodiscard]] bool uses_all_symbols(Job& job) const;
  /// The states that are neither initial nor final, and on no move.
  [[nodiscard]] StateSet isolated_states(Job& job) const;

  const Alphabet& alphabet;
  const StateSet& final;
  StateSet initial;
  Names names;

 private:
  [[nodiscard]] bool has_moves(State state) const;

  MoveTable moves_;
  const Dfa* dfa_ = nullptr;
  std::size_t cost_;
};

}  // namespace nerode::io
