#include "formats/adapt.h"

#include "formats/name_table.h"
#include "nerode/ops/convert.h"

namespace nerode::io {

Names with_fresh_names(const Names& names, std::size_t old_count, std::size_t count) {
  if (names.is_anonymous()) return names;
  std::vector<std::string> all = listed_names(names, old_count);
  NameTable taken;
  for (const std::string& name : all) taken.intern(name);
  for (std::size_t number = 0; all.size() < count; ++number) {
    std::string name = std::string(names.prefix()) + std::to_string(number);
    if (!taken.contains(name)) all.push_back(std::move(name));
  }
  return Names(all);
}

Automaton without_strings(const Automaton& automaton, Job& job) {
  if (!automaton.has_string_labels()) return automaton;
  Automaton::Parts parts = split_strings(automaton, job.context()).parts();
  parts.names = with_fresh_names(automaton.names(), automaton.num_states(), parts.final.size());
  return Automaton(std::move(parts));
}

Automaton with_one_initial_state(const Automaton& automaton, Job& job) {
  if (automaton.initial_states().count() == 1) return automaton;
  const std::size_t start = automaton.num_states();
  Automaton::Parts parts = automaton.parts();
  job.check_memory(parts.moves.all().size_bytes() + parts.moves.offsets().size_bytes());
  Buffer<std::uint32_t> offsets(parts.moves.offsets());
  Buffer<Move> moves(parts.moves.all());
  for_each_state(parts.initial, [&](State state) { moves.push_back({kEpsilon, state}); });
  Job::check_moves(moves.size());
  offsets.push_back(static_cast<std::uint32_t>(moves.size()));
  parts.moves = MoveTable(std::move(offsets), std::move(moves));
  parts.initial.reset().push_back(true);
  parts.final.push_back(false);
  parts.names = with_fresh_names(parts.names, start, start + 1);
  return Automaton(std::move(parts));
}

std::vector<std::string> listed_names(const Names& names, std::size_t count) {
  std::vector<std::string> listed(count);
  for (State state = 0; state < count; ++state) listed[state] = names[state];
  return listed;
}

std::vector<std::string> distinct_spellings(std::span<const std::string> names,
                                            const Speller& spell) {
  std::vector<std::string> spellings;
  spellings.reserve(names.size());
  for (const std::string& name : names) spellings.push_back(spell(name, 0));
  if (std::equal(names.begin(), names.end(), spellings.begin())) return spellings;
  NameTable taken;
  for (std::size_t index = 0; index < names.size(); ++index) {
    if (spellings[index] == names[index]) taken.intern(names[index]);
  }
  // Attempts count on from name to name, so that many clashes take linear time in all.
  std::size_t attempt = 0;
  for (std::size_t index = 0; index < names.size(); ++index) {
    if (spellings[index] == names[index]) continue;
    while (taken.contains(spellings[index])) spellings[index] = spell(names[index], ++attempt);
    taken.intern(spellings[index]);
  }
  return spellings;
}

}  // namespace nerode::io
