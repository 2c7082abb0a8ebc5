#include "formats/symbolic/labels.h"

#include <algorithm>
#include <map>

#include "formats/adapt.h"

namespace nerode::io {
namespace {

// The states of `automaton` with the moves of a draft, whose keys are its states' ids.
Automaton with_moves_of(const Automaton& automaton, Draft draft) {
  for (State state = 0; state < automaton.num_states(); ++state) draft.declared.push_back(state);
  Automaton::Parts parts = std::move(draft).finish().parts();
  parts.initial = automaton.initial_states();
  parts.final = automaton.final_states();
  parts.names = automaton.names();
  return Automaton(std::move(parts));
}

}  // namespace

const WritableMinterms& minterms_of(const Alphabet& alphabet) {
  return dynamic_cast<const WritableMinterms&>(*alphabet.minterms());
}

Automaton with_formula_labels(const Automaton& automaton, Job& job) {
  const Automaton plain = without_strings(automaton, job);
  const FormulaWriter formula = minterms_of(plain.alphabet()).formula_writer(job);
  Draft draft(job);
  std::map<std::vector<Symbol>, Label> known;
  std::vector<std::pair<State, Label>> row;
  std::vector<Symbol> symbols;
  for (State state = 0; state < plain.num_states(); ++state) {
    row.clear();
    for (const auto [label, target] : plain.moves(state)) {
      if (label == kEpsilon) {
        draft.add_move(state, kEpsilon, target);
      } else {
        row.emplace_back(target, label);
      }
    }
    job.tick(row.size());
    std::sort(row.begin(), row.end());
    for (auto move = row.begin(); move != row.end();) {
      const State target = move->first;
      for (symbols.clear(); move != row.end() && move->first == target; ++move) {
        symbols.push_back(move->second);
      }
      const auto [entry, is_new] = known.try_emplace(symbols);
      if (is_new) entry->second = draft.symbol(formula(symbols));
      draft.add_move(state, entry->second, target);
    }
  }
  return with_moves_of(plain, std::move(draft));
}

Automaton with_explicit_symbols(const Automaton& automaton, Job& job) {
  if (!automaton.alphabet().is_symbolic()) return automaton;
  const Automaton plain = without_strings(automaton, job);
  std::vector<bool> used(plain.alphabet().size());
  for (const Move move : plain.moves().all()) {
    if (move.label != kEpsilon) used[move.label] = true;
  }
  const auto letters = minterms_of(plain.alphabet()).letters(used);
  if (!letters) {
    throw InputError("this format has no symbolic labels, and the automaton reads more than " +
                     std::to_string(kMaxListedLetters) + " letters; use --to mata");
  }
  Draft draft(job);
  std::vector<std::vector<Label>> labels(used.size());
  for (Symbol symbol = 0; symbol < used.size(); ++symbol) {
    for (const std::string& name : (*letters)[symbol]) labels[symbol].push_back(draft.symbol(name));
  }
  const std::vector<Label> epsilon = {kEpsilon};
  for (State state = 0; state < plain.num_states(); ++state) {
    for (const auto [label, target] : plain.moves(state)) {
      for (const Label letter : label == kEpsilon ? epsilon : labels[label]) {
        draft.add_move(state, letter, target);
      }
    }
  }
  return with_moves_of(plain, std::move(draft));
}

}  // namespace nerode::io
