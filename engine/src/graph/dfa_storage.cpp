#include "graph/dfa_storage.h"

#include <algorithm>

#include "graph/symbol_classes.h"
#include "nerode/detail/tuning.h"

namespace nerode {
namespace {

std::size_t count_symbol_moves(const Dfa& dfa, Chunk chunk) {
  const SymbolClasses& classes = dfa.classes();
  std::size_t count = 0;
  if (!dfa.is_dense()) {
    const auto offsets = dfa.rows().offsets();
    for (std::size_t index = offsets[chunk.begin]; index < offsets[chunk.end]; ++index) {
      count += classes.count(dfa.rows().all()[index].label);
    }
    return count;
  }
  const std::size_t width = classes.size();
  const auto cells = dfa.table().subspan(chunk.begin * width, (chunk.end - chunk.begin) * width);
  const auto missing = static_cast<std::size_t>(std::count(cells.begin(), cells.end(), kNoState));
  if (missing == 0 || classes.is_discrete()) {
    return (chunk.end - chunk.begin) * classes.num_symbols() - missing;
  }
  for (std::size_t row = 0; row < cells.size(); row += width) {
    for (SymbolClass label = 0; label < width; ++label) {
      count += classes.count(label) * (cells[row + label] != kNoState ? 1 : 0);
    }
  }
  return count;
}

// Fills `out`, which has the size of the chunk's moves. Each cell is written before it is tested,
// which needs no branch that depends on it.
void spread_table(const Dfa& dfa, std::span<const SymbolClass> class_of, Chunk chunk,
                  std::span<Move> out, std::uint32_t first_move, std::uint32_t* offsets) {
  const std::size_t width = dfa.classes().size();
  const auto symbols = static_cast<Symbol>(class_of.size());
  const State* cells = dfa.table().data() + chunk.begin * width;
  const bool is_full = out.size() == (chunk.end - chunk.begin) * symbols;
  std::size_t count = 0;
  for (std::size_t state = chunk.begin; state < chunk.end; ++state, cells += width) {
    if (is_full) {
      for (Symbol symbol = 0; symbol < symbols; ++symbol)
        out[count++] = {symbol, cells[class_of[symbol]]};
    } else {
      for (Symbol symbol = 0; symbol < symbols && count < out.size(); ++symbol) {
        const State target = cells[class_of[symbol]];
        out[count] = {symbol, target};
        count += target != kNoState ? 1 : 0;
      }
    }
    offsets[state + 1] = static_cast<std::uint32_t>(first_move + count);
  }
}

}  // namespace

bool prefers_table(std::size_t states, std::size_t width, std::size_t moves, const Job& job) {
  const auto& tuning = job.tuning().kernels;
  return states * width <=
         std::max(tuning.dense_cells_always, tuning.dense_cells_per_move * std::max(moves, states));
}

Buffer<State> rows_to_table(std::span<const std::uint32_t> offsets, const Move* moves,
                            std::size_t width, Job& job) {
  const std::size_t states = offsets.size() - 1;
  auto table = job.buffer<State>(states * width);
  job.run(job.split_stream(states, width), [&](Chunk chunk) {
    State* const cells = table.data() + chunk.begin * width;
    const std::size_t count = (chunk.end - chunk.begin) * width;
    const Move* move = moves + offsets[chunk.begin];
    if (offsets[chunk.end] - offsets[chunk.begin] == count) {
      for (std::size_t cell = 0; cell < count; ++cell) cells[cell] = move[cell].target;
      return;
    }
    std::fill_n(cells, count, kNoState);
    State* row = cells;
    for (std::size_t state = chunk.begin; state < chunk.end; ++state, row += width) {
      for (const Move* end = moves + offsets[state + 1]; move != end; ++move) {
        row[move->label] = move->target;
      }
    }
  });
  job.account("packing", {8 * std::size_t{offsets.back()} + 4 * table.size()});
  return table;
}

MoveTable table_to_rows(std::span<const State> table, std::size_t states, std::size_t moves) {
  Job::check_moves(moves);
  const std::size_t width = table.size() / states;
  Buffer<std::uint32_t> offsets(states + 1);
  // Each cell is written before it is tested, so there is one place to spare.
  Buffer<Move> rows(moves + 1);
  std::uint32_t count = offsets[0] = 0;
  for (std::size_t state = 0; state < states; ++state) {
    for (SymbolClass label = 0; label < width; ++label) {
      const State target = table[state * width + label];
      rows[count] = {label, target};
      count += target != kNoState ? 1 : 0;
    }
    offsets[state + 1] = count;
  }
  rows.pop_back();
  return {std::move(offsets), std::move(rows), false};
}

MoveTable moves_on_symbols(const Dfa& dfa, Job& job) {
  const SymbolClasses& classes = dfa.classes();
  if (!dfa.is_dense() && classes.is_discrete()) return dfa.rows();
  const std::size_t symbols = classes.num_symbols();
  const Chunks chunks = job.split_stream(dfa.num_states(), symbols);
  const auto starts =
      job.prefix_sums(chunks, [&](Chunk chunk) { return count_symbol_moves(dfa, chunk); });
  Job::check_moves(starts.back());
  auto offsets = job.buffer<std::uint32_t>(dfa.num_states() + 1);
  auto moves = job.buffer<Move>(starts.back());
  offsets[0] = 0;
  Buffer<SymbolClass> class_of(dfa.is_dense() ? symbols : 0);
  for (Symbol symbol = 0; symbol < class_of.size(); ++symbol) class_of[symbol] = classes.of(symbol);
  job.run(chunks, [&](Chunk chunk) {
    const std::span own(moves.data() + starts[chunk.index], moves.data() + starts[chunk.index + 1]);
    if (dfa.is_dense()) {
      return spread_table(dfa, class_of, chunk, own,
                          static_cast<std::uint32_t>(starts[chunk.index]), offsets.data());
    }
    std::vector<Move> row;
    Move* out = own.data();
    for (auto state = static_cast<State>(chunk.begin); state < chunk.end; ++state) {
      dfa.symbol_moves(state, row);
      out = std::copy(row.begin(), row.end(), out);
      offsets[state + 1] = static_cast<std::uint32_t>(out - moves.data());
    }
  });
  return {std::move(offsets), std::move(moves), false};
}

Dfa pack_deterministic(const Automaton& automaton, Job& job) {
  const std::size_t states = automaton.num_states();
  const std::size_t symbols = automaton.alphabet().size();
  const std::size_t tiny = job.tuning().kernels.tiny_states;
  // Merging cannot pay where rows are as short as a trie's, or the whole table is a few lines.
  const bool skips_classes =
      automaton.num_transitions() < states + states / 2 || states * symbols <= 8 * tiny;
  auto [classes, rows] = skips_classes ? ClassMoves{SymbolClasses(symbols), automaton.moves()}
                                       : merge_symbols(automaton.moves(), symbols, job);
  const auto initial = static_cast<State>(automaton.initial_states().find_first());
  if (!prefers_table(states, classes.size(), rows.size(), job)) {
    job.trace("dfa/rows");
    return {automaton.alphabet(), std::move(classes), std::move(rows), automaton.final_states(),
            initial};
  }
  job.trace("dfa/table");
  auto table = rows_to_table(rows.offsets(), rows.all().data(), classes.size(), job);
  return {automaton.alphabet(), std::move(classes), std::move(table), automaton.final_states(),
          initial};
}

}  // namespace nerode
