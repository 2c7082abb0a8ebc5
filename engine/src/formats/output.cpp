#include "formats/output.h"

namespace nerode::io {

Text& Output::text() {
  constexpr std::size_t kPieceBytes = 128 << 10;
  job_.tick();
  if (text_.view().size() >= kPieceBytes) flush();
  return text_;
}

void Output::flush() {
  if (!text_.view().empty()) sink_(text_.view());
  text_.clear();
}

void Output::in_parallel(std::size_t items, std::size_t cost,
                         const std::function<void(Text&, State, State)>& write) {
  const std::size_t piece = job_.split(items, cost).size;
  if (items <= piece) return write(text(), 0, static_cast<State>(items));
  flush();
  // A round is small enough to be still in the cache when the sink takes it.
  std::vector<Text> texts(std::size_t{4} * job_.threads());
  for (std::size_t first = 0; first < items; first += texts.size() * piece) {
    const Chunks round = {std::min(items - first, texts.size() * piece), piece};
    job_.run(round, [&](Chunk chunk) {
      texts[chunk.index].clear();
      write(texts[chunk.index], static_cast<State>(first + chunk.begin),
            static_cast<State>(first + chunk.end));
    });
    for (std::size_t index = 0; index < round.count(); ++index) {
      if (!texts[index].view().empty()) sink_(texts[index].view());
    }
  }
}

Rows::Rows(const Automaton& automaton)
    : alphabet(automaton.alphabet()),
      final(automaton.final_states()),
      initial(automaton.initial_states()),
      names(automaton.names()),
      moves_(automaton.moves()),
      cost_(automaton.num_transitions() / (automaton.num_states() + 1) + 1) {}

Rows::Rows(const Dfa& dfa)
    : alphabet(dfa.alphabet()),
      final(dfa.final_states()),
      initial(dfa.num_states()),
      dfa_(&dfa),
      cost_(dfa.is_dense() ? alphabet.size() : dfa.rows().size() / dfa.num_states() + 1) {
  initial.set(dfa.initial_state());
}

bool Rows::uses_all_symbols(Job& job) const {
  std::vector<bool> used(alphabet.size());
  std::size_t unused = alphabet.size();
  const auto use = [&](Label label, std::size_t symbols) {
    if (label >= used.size() || used[label]) return;
    used[label] = true;
    unused -= symbols;
  };
  for (State state = 0; state < num_states() && unused != 0; ++state) {
    job.tick(cost_);
    if (dfa_ != nullptr) {
      dfa_->for_each_class_move(state,
                                [&](SymbolClass on, State) { use(on, dfa_->classes().count(on)); });
    } else {
      for (const Move move : moves_.row(state)) use(move.label, 1);
    }
  }
  return unused == 0;
}

inline bool Rows::has_moves(State state) const {
  if (dfa_ == nullptr) return !moves_.row(state).empty();
  if (!dfa_->is_dense()) return !dfa_->rows().row(state).empty();
  const auto row = dfa_->table().subspan(state * dfa_->classes().size(), dfa_->classes().size());
  return !row.empty() &&
         (row[0] != kNoState ||
          std::any_of(row.begin(), row.end(), [](State target) { return target != kNoState; }));
}

StateSet Rows::isolated_states(Job& job) const {
  StateSet isolated(num_states());
  job.run(job.split_stream(num_states(), 1, 64), [&](Chunk chunk) {
    for (auto state = static_cast<State>(chunk.begin); state < chunk.end; ++state) {
      if (!has_moves(state)) isolated.set(state);
    }
  });
  isolated -= initial;
  isolated -= final;
  if (isolated.none()) return isolated;
  std::vector<Move> scratch;
  for (State state = 0; state < num_states(); ++state) {
    job.tick(cost_);
    for (const Move move : of(state, scratch)) isolated.reset(move.target);
  }
  return isolated;
}

}  // namespace nerode::io
