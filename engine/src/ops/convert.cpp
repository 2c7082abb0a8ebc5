#include "nerode/ops/convert.h"

#include <algorithm>

#include "core/job.h"
#include "graph/dfa_storage.h"
#include "graph/labels.h"
#include "graph/relabelling.h"
#include "nerode/core/builder.h"
#include "nerode/detail/minterms.h"

namespace nerode {
namespace {

// Symbols keep their order in a larger alphabet, so rows and strings stay sorted, unless it spells
// a character in another way.
Automaton with_more_symbols(const Automaton& automaton, const Alphabet& alphabet, Job& job) {
  Automaton::Parts parts = automaton.parts();
  std::vector<Label> labels;
  bool unchanged = true;
  for (const std::string& name : parts.alphabet.names()) {
    const auto symbol = alphabet.find(name);
    if (!symbol) throw InputError("the new alphabet lacks the symbol " + name);
    unchanged &= *symbol == labels.size();
    labels.push_back(*symbol);
  }
  if (std::adjacent_find(labels.begin(), labels.end(), std::greater_equal()) != labels.end()) {
    std::vector<Word> spellings(labels.size() + parts.strings.size());
    for (Label label = 0; label < spellings.size(); ++label) {
      for (const Symbol old : automaton.spelling(label)) spellings[label].push_back(labels[old]);
    }
    return respell(automaton, alphabet, spellings, job);
  }
  for (std::size_t index = 0; index < parts.strings.size(); ++index) {
    for (Symbol& symbol : parts.strings[index]) symbol = labels[symbol];
    labels.push_back(static_cast<Label>(alphabet.size() + index));
    unchanged = false;
  }
  parts.alphabet = alphabet;
  if (!unchanged) {
    const auto old_moves = parts.moves.all();
    auto moves = job.buffer<Move>(old_moves.size());
    job.run(job.split_stream(moves.size()), [&](Chunk chunk) {
      for (std::size_t index = chunk.begin; index < chunk.end; ++index) {
        const auto [label, target] = old_moves[index];
        moves[index] = {label == kEpsilon ? kEpsilon : labels[label], target};
      }
    });
    parts.moves = MoveTable(Buffer<std::uint32_t>(parts.moves.offsets()), std::move(moves),
                            parts.moves.has_epsilon());
  }
  return Automaton(std::move(parts));
}

// Each move is repeated for every piece of its minterm.
Automaton with_finer_minterms(const Automaton& automaton, const Alphabet& alphabet, Job& job) {
  const auto parents = automaton.alphabet().minterms()->parents_of(*alphabet.minterms());
  Buffer<SymbolPiece> pieces(parents.size());
  for (Symbol piece = 0; piece < parents.size(); ++piece) pieces[piece] = {parents[piece], piece};
  return relabelled(automaton, pieces, alphabet, job);
}

}  // namespace

bool is_deterministic(const Automaton& automaton, const Context& context) {
  if (automaton.has_epsilon_moves() || automaton.initial_states().count() != 1 ||
      automaton.has_string_labels()) {
    return false;
  }
  Job job(context, "convert");
  const MoveTable& moves = automaton.moves();
  const std::size_t degree = moves.size() / moves.num_states() + 1;
  // Most other automata show in their first rows.
  for (State state = 0; state < std::min<std::size_t>(moves.num_states(), 4); ++state) {
    const auto row = moves.row(state);
    const auto same_label = [](Move left, Move right) { return left.label == right.label; };
    if (std::adjacent_find(row.begin(), row.end(), same_label) != row.end()) return false;
  }
  const auto are_deterministic = [&](Chunk chunk) {
    // Neighbours with one label, counted in flat loops. Those in different rows are harmless.
    const Move* const all = moves.all().data();
    const std::uint32_t* const offsets = moves.offsets().data();
    const std::size_t first = offsets[chunk.begin];
    const std::size_t end = offsets[chunk.end];
    std::uint32_t repeats = 0;
    for (std::size_t index = first + 1; index < end; ++index) {
      repeats += all[index].label == all[index - 1].label ? 1 : 0;
    }
    if (repeats == 0) return true;
    for (std::size_t state = chunk.begin; state < chunk.end; ++state) {
      const std::size_t start = std::clamp<std::size_t>(offsets[state], first + 1, end - 1);
      const bool starts_row = (start == offsets[state]) & (start != offsets[state + 1]);
      repeats -= (starts_row & (all[start].label == all[start - 1].label)) ? 1 : 0;
    }
    return repeats == 0;
  };
  const bool holds = job.all_of(job.split_stream(moves.num_states(), degree), [&](Chunk chunk) {
    // In growing pieces, to stop soon after the first repeat.
    for (std::size_t begin = chunk.begin, rows = 256 / degree + 1; begin < chunk.end; rows *= 2) {
      const std::size_t end = std::min(begin + rows, chunk.end);
      if (!are_deterministic({0, std::exchange(begin, end), end, 0})) return false;
    }
    return true;
  });
  if (holds) job.account("determinism check", {4 * moves.num_states() + 8 * moves.size()});
  return holds;
}

Dfa to_dfa(const Automaton& automaton, const Context& context) {
  if (!is_deterministic(automaton, context)) throw InputError("the automaton is not deterministic");
  Job job(context, "convert");
  return pack_deterministic(automaton, job);
}

Automaton to_automaton(const Dfa& dfa, const Context& context) {
  StateSet initial(dfa.num_states());
  initial.set(dfa.initial_state());
  Job job(context, "convert");
  return Automaton(
      {dfa.alphabet(), moves_on_symbols(dfa, job), std::move(initial), dfa.final_states()});
}

Automaton split_strings(const Automaton& automaton, const Context& context) {
  if (!automaton.has_string_labels()) return automaton;
  Job job(context, "convert");
  AutomatonBuilder builder(automaton.alphabet(), automaton.num_states());
  for_each_state(automaton.initial_states(), [&](State state) { builder.add_initial(state); });
  for_each_state(automaton.final_states(), [&](State state) { builder.add_final(state); });
  for (State state = 0; state < automaton.num_states(); ++state) {
    for (const auto [label, target] : automaton.moves(state)) {
      const Word word = automaton.spelling(label);
      job.tick(word.size() + 1);
      State source = state;
      for (std::size_t index = 0; index + 1 < word.size(); ++index) {
        const State inner = builder.add_state();
        builder.add_move(std::exchange(source, inner), word[index], inner);
      }
      builder.add_move(source, word.empty() ? kEpsilon : word.back(), target);
    }
    job.check_states(builder.num_states());
  }
  return std::move(builder).build();
}

Automaton with_alphabet(const Automaton& automaton, const Alphabet& alphabet,
                        const Context& context) {
  if (automaton.alphabet() == alphabet) return automaton;
  Job job(context, "convert");
  const Alphabet& own = automaton.alphabet();
  if (!own.empty() && own.is_symbolic() != alphabet.is_symbolic() &&
      (own.is_symbolic() || unite(alphabet, own).size() != alphabet.size())) {
    throw InputError("symbolic labels and explicit symbols cannot be mixed");
  }
  return automaton.alphabet().is_symbolic() ? with_finer_minterms(automaton, alphabet, job)
                                            : with_more_symbols(automaton, alphabet, job);
}

std::pair<Automaton, Automaton> with_common_alphabet(const Automaton& left, const Automaton& right,
                                                     const Context& context) {
  if (left.alphabet().is_symbolic() && left.alphabet() != right.alphabet() &&
      left.strings().empty() && right.strings().empty()) {
    Job job(context, "convert");
    const Automaton* const both[] = {&left, &right};
    std::vector<Automaton> joined = over_joint_alphabet(both, job);
    return {std::move(joined[0]), std::move(joined[1])};
  }
  const Alphabet alphabet = unite(left.alphabet(), right.alphabet());
  return {with_alphabet(left, alphabet, context), with_alphabet(right, alphabet, context)};
}

}  // namespace nerode
