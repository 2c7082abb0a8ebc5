#include "nerode/ops/product.h"

#include "graph/graph.h"
#include "graph/labels.h"
#include "graph/rows.h"
#include "kernels/pairs/pair_space.h"
#include "kernels/pairs/tabled_product.h"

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

  // Expands pairs as long as their rows zip. Returns the first pair that is left. Kept for large
  // products of DFAs.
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
      const auto add = [&](std::size_t index, Label label, State one, State other) {
        out.labels[count + index] = label;
        out.keys.words[count + index] = one_word_key({one, other});
      };
      if (!zip_moves(first, second, degree, add)) break;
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
    const auto move_together = [&](Moves first, Moves second) {
      if (first.size() + second.size() != 2) return move_both(first, second, out);
      add_move(first[0].label, {first[0].target, second[0].target}, out);
    };
    for_each_shared_label({left.data(), left_silent.data()}, {right.data(), right_silent.data()},
                          move_together);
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
  auto shared = shared_symbols(left.alphabet(), right.alphabet(), first.alphabet(), kind);
  if (!shared && suits_tabled_product(first, second, job))
    return tabled_product(first, second, job);
  ProductSpace space(first, second, std::move(shared), job);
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
