// The BA format of RABIT, Reduce and GOAL: the initial state, moves `a,[p]->[q]`, then the final
// states. A file without an initial state starts at its first move; one without final states
// accepts in all.
#include <algorithm>

#include "formats/adapt.h"
#include "formats/codecs.h"
#include "formats/draft.h"
#include "formats/fields.h"
#include "formats/symbolic/labels.h"
#include "nerode/ops/epsilon.h"

namespace nerode::io {
namespace {

struct BaLine {
  std::string_view source;
  /// Both are empty where the line is only a state.
  std::string_view label;
  std::string_view target;
};

BaLine split_ba_line(const Source& source, std::string_view line) {
  std::size_t arrow = 0;
  while (arrow < line.size() && arrow_length(line.substr(arrow)) == 0) ++arrow;
  const std::size_t comma = line.find(',');
  if (arrow == line.size() && (comma == std::string_view::npos || line[0] == '[')) return {line};
  if (arrow == line.size()) source.fail(line.data() + line.size(), "expected '->' and a target");
  if (comma > arrow)
    source.fail(line.data(), "a move is a symbol, a comma, a state, '->' and a state");
  const BaLine move = {trimmed(line.substr(comma + 1, arrow - comma - 1)),
                       trimmed(line.substr(0, comma)),
                       trimmed(line.substr(arrow + arrow_length(line.substr(arrow))))};
  for (const std::string_view field : {move.label, move.source, move.target}) {
    if (field.empty()) source.fail(field.data(), "a move needs a symbol, a source and a target");
  }
  if (const std::size_t extra = move.target.find("->"); extra != std::string_view::npos) {
    source.fail(move.target.data() + extra, "a line holds only one move");
  }
  return move;
}

template <class Visit>
void for_each_ba_line(const Source& source, Job& job, Visit&& visit) {
  for (std::string_view rest = source.text; !rest.empty();) {
    job.tick();
    const std::string_view line = trimmed(take_line(rest));
    // `#` and `%` are also symbols.
    if (line.empty() || ((line[0] == '%' || line[0] == '#') && line.substr(1, 1) != ",")) continue;
    visit(split_ba_line(source, line));
  }
}

bool is_bracketed(std::string_view state) {
  return state.starts_with('[') && state.find_first_of("[]", 1) == state.size() - 1 &&
         state.back() == ']';
}

std::string ba_field(std::string_view name) {
  return as_field(name, ",->[]", name.starts_with('%') || name.starts_with('#'));
}

}  // namespace

std::vector<Automaton> read_ba(const Source& source, const ReadOptions&, Job& job) {
  bool has_moves = false;
  bool all_bracketed = true;
  for_each_ba_line(source, job, [&](const BaLine& line) {
    has_moves |= !line.label.empty();
    all_bracketed &= is_bracketed(line.source) && (line.label.empty() || is_bracketed(line.target));
  });

  Draft draft(job);
  const auto state_in = [&](std::string_view field) {
    return draft.state(name_in_field(all_bracketed ? field.substr(1, field.size() - 2) : field));
  };
  for_each_ba_line(source, job, [&](const BaLine& line) {
    const StateKey state = state_in(line.source);
    if (draft.initial.listed.empty() || (line.label.empty() && has_moves && draft.moves.empty())) {
      draft.initial.listed.push_back(state);
    } else if (line.label.empty()) {
      draft.final.listed.push_back(state);
    }
    if (line.label.empty()) return;
    const Label label =
        is_epsilon_sign(line.label) ? kEpsilon : draft.symbol(name_in_field(line.label));
    draft.add_move(state, label, state_in(line.target));
  });
  if (draft.initial.listed.empty()) source.fail(source.begin(), "a BA file needs a state");
  if (draft.final.listed.empty()) draft.final.all_but.emplace();
  return {std::move(draft).finish()};
}

void write_ba(const Automaton& automaton, Output& out) {
  Job& job = out.job();
  Automaton plain =
      with_one_initial_state(without_strings(with_explicit_symbols(automaton, job), job), job);
  if (plain.has_epsilon_moves()) plain = remove_epsilon(plain, job.context());
  // A file that lists no final state accepts in all, so it gets one that nothing reaches.
  const std::size_t size = plain.num_states();
  std::vector<std::string> states =
      listed_names(with_fresh_names(plain.names(), size, size + 1), size + 1);
  for (std::string& name : states) {
    job.tick();
    name = '[' + ba_field(name) + ']';
  }
  std::vector<std::string> labels;
  for (const std::string& name : plain.alphabet().names()) labels.push_back(ba_field(name) + ',');

  out.text() << states[plain.initial_states().find_first()] << '\n';
  for (State state = 0; state < size; ++state) {
    for (const auto [label, target] : plain.moves(state)) {
      out.text() << labels[label] << states[state] << "->" << states[target] << '\n';
    }
  }
  for_each_state(plain.final_states(), [&](State state) { out.text() << states[state] << '\n'; });
  if (plain.final_states().none()) out.text() << states[size] << '\n';
}

}  // namespace nerode::io
