#include "nerode/ops/product.h"

#include "graph/graph.h"
#include "graph/labels.h"
#include "graph/rows.h"
#include "kernels/pairs/pair_space.h"

namespace nerode {
namespace {

class ProductSpace final : public PairSpace {
 public:
  /// `shared` has a bit for each symbol on which both sides move, unless they do on all.
  ProductSpace(const Automaton& left, const Automaton& right, std::optional<StateSet> shared,
               Job& job)
      : PairSpace(left.num_states(), right.num_states(),
                  row_cost(left.moves()) + row_cost(right.moves()), job),
        left_(left),
        right_(right),
        shared_(std::move(shared)) {}

  void expand(const KeyList& pairs, Chunk chunk, Successors& out) override {
    for (std::size_t id = zip_rows(pairs, chunk, out); id < chunk.end; ++id) {
      prefetch_rows(left_.moves(), pairs, id, chunk, &Pair::left);
      prefetch_rows(right_.moves(), pairs, id, chunk, &Pair::right);
      shared_ ? interleave(pair_at(pairs, id), out) : synchronise(pair_at(pairs, id), out);
      out.end_row();
    }
  }

 private:
  using Moves = std::span<const Move>;

  // Expands pairs as long as both rows have the same labels, each once, as in complete DFAs.
  // Returns the first pair that is left. Kept for intersect/dfa-pair.
  std::size_t zip_rows(const KeyList& pairs, Chunk chunk, Successors& out) const {
    if (shared_ || !has_one_word_keys() || left_.has_epsilon_moves()) return chunk.begin;
    const RowGraph left(left_.moves());
    const RowGraph right(right_.moves());
    out.row_ends.resize(chunk.end - chunk.begin);
    std::size_t count = 0;
    std::size_t id = chunk.begin;
    for (; id < chunk.end; ++id) {
      prefetch_rows(left_.moves(), pairs, id, chunk, &Pair::left);
      prefetch_rows(right_.moves(), pairs, id, chunk, &Pair::right);
      const Pair pair = pair_at(pairs, id);
      const std::size_t degree = left.degree(pair.left);
      if (degree != right.degree(pair.right)) break;
      if (count + degree > out.labels.size()) {
        out.labels.resize(2 * (count + degree));
        out.keys.words.resize(out.labels.size());
      }
      const Move* const first = left.moves + left.offsets[pair.left];
      const Move* const second = right.moves + right.offsets[pair.right];
      std::size_t index = 0;
      for (Label last = kEpsilon; index < degree; ++index) {
        const Label label = first[index].label;
        if (label != second[index].label || label == last) break;
        out.labels[count + index] = last = label;
        out.keys.words[count + index] = one_word_key({first[index].target, second[index].target});
      }
      if (index != degree) break;
      count += degree;
      out.row_ends[id - chunk.begin] = static_cast<std::uint32_t>(count);
    }
    out.labels.resize(count);
    out.keys.words.resize(count);
    out.row_ends.resize(id - chunk.begin);
    return id;
  }

  void move_both(Moves left, Moves right, Successors& out) const {
    if (left.size() > 1) Job::check_moves(out.labels.size() + left.size() * right.size());
    for (const Move first : left) {
      for (const Move second : right) add_move(first.label, {first.target, second.target}, out);
    }
  }

  // All moves have one label. A loop on each side is the same step.
  void move_either(Pair pair, Moves left, Moves right, Successors& out) const {
    bool loops = false;
    for (const Move move : left) {
      add_move(move.label, {move.target, pair.right}, out);
      loops |= move.target == pair.left;
    }
    for (const Move move : right) {
      if (!loops || move.target != pair.right) add_move(move.label, {pair.left, move.target}, out);
    }
  }

  void synchronise(Pair pair, Successors& out) const {
    const Moves left = left_.moves(pair.left);
    const Moves right = right_.moves(pair.right);
    const Moves left_silent = epsilon_moves(left);
    const Moves right_silent = epsilon_moves(right);
    const Move* first = left.data();
    const Move* second = right.data();
    const Move* const first_end = left_silent.data();
    const Move* const second_end = right_silent.data();
    while (first != first_end && second != second_end) {
      if (first->label == second->label) {
        const Moves from_left(first, skip_over(first + 1, first_end, first->label));
        const Moves from_right(second, skip_over(second + 1, second_end, second->label));
        if (from_left.size() + from_right.size() == 2) {
          add_move(first->label, {first->target, second->target}, out);
        } else {
          move_both(from_left, from_right, out);
        }
        first += from_left.size();
        second += from_right.size();
      } else if (first->label < second->label) {
        first = skip_to(first + 1, first_end, second->label);
      } else {
        second = skip_to(second + 1, second_end, first->label);
      }
    }
    if (!left_silent.empty() || !right_silent.empty())
      move_either(pair, left_silent, right_silent, out);
  }

  void interleave(Pair pair, Successors& out) const {
    Moves left = left_.moves(pair.left);
    Moves right = right_.moves(pair.right);
    const auto next_label = [](Moves moves) { return moves.empty() ? kNoSymbol : moves[0].label; };
    const auto take = [](Moves& moves, Label label) {
      const Moves taken(moves.data(), skip_over(moves.data(), moves.data() + moves.size(), label));
      moves = moves.subspan(taken.size());
      return taken;
    };
    while (!left.empty() || !right.empty()) {
      const Label label = std::min(next_label(left), next_label(right));
      if (label != kEpsilon && (*shared_)[label]) {
        move_both(take(left, label), take(right, label), out);
      } else {
        move_either(pair, take(left, label), take(right, label), out);
      }
    }
  }

  const Automaton& left_;
  const Automaton& right_;
  std::optional<StateSet> shared_;
};

std::optional<StateSet> shared_symbols(const Alphabet& left, const Alphabet& right,
                                       const Alphabet& both, ProductKind kind) {
  if (kind == ProductKind::synchronous) return std::nullopt;
  StateSet shared(both.size());
  if (kind == ProductKind::asynchronous || left.empty() || right.empty()) return shared;
  // Each symbolic alphabet covers all letters.
  if ((left.is_symbolic() && right.is_symbolic()) || left == right) return std::nullopt;
  for (Symbol symbol = 0; symbol < both.size(); ++symbol) {
    shared[symbol] = left.find(both.name(symbol)) && right.find(both.name(symbol));
  }
  return shared;
}

}  // namespace

Automaton product(const Automaton& left, const Automaton& right, ProductKind kind,
                  const Context& context) {
  Job job(context, "product");
  const Operands operands(left, right, Strings::split, job);
  const Automaton& first = operands.left();
  const Automaton& second = operands.right();
  job.check_states(first.initial_states().count() * second.initial_states().count());
  ProductSpace space(first, second,
                     shared_symbols(left.alphabet(), right.alphabet(), first.alphabet(), kind),
                     job);
  Buffer<State> partners;
  for_each_state(second.initial_states(), [&](State state) { partners.push_back(state); });
  for_each_state(first.initial_states(), [&](State state) {
    for (const State partner : partners) space.add_start({state, partner});
  });
  return space.build(
      first.alphabet(), first.has_epsilon_moves() || second.has_epsilon_moves(),
      [&](Pair pair) { return first.is_final(pair.left) && second.is_final(pair.right); });
}

}  // namespace nerode
