// The table of the six kinds of FA, one property for each cell. A cell bounds a count. The engine's
// conversion to that kind must keep within it, and when the count is then pushed up or down, the
// engine must still see that kind exactly if the cell allows the new count.
#include <algorithm>
#include <array>
#include <utility>

#include "nerode/ops/boolean.h"
#include "nerode/ops/complete.h"
#include "nerode/ops/convert.h"
#include "nerode/ops/determinize.h"
#include "nerode/ops/efa.h"
#include "nerode/ops/epsilon.h"
#include "nerode/ops/kinds.h"
#include "properties/operations/support.h"
#include "reference/combine.h"
#include "reference/isomorphism.h"
#include "reference/reachability.h"

namespace nerode::testing {
namespace six_kinds {
namespace {

using nerode::Kind;

struct Column {
  const char* name;
  Kind kind;
};

constexpr std::array<Column, 6> kColumns{{{"fa", Kind::efa},
                                          {"epsilon_free_fa", Kind::nfa},
                                          {"dfa", Kind::dfa},
                                          {"complete_fa", Kind::complete},
                                          {"wsfa", Kind::wsfa},
                                          {"minimum_state_fa", Kind::minimum_state}}};

ref::Automaton converted(const Automaton& automaton, Kind kind, const Context& context) {
  if (kind == Kind::efa) return to_reference(to_efa(automaton, context));
  if (kind == Kind::nfa) return to_reference(remove_epsilon(automaton, context));
  if (kind == Kind::dfa) return to_reference(determinize(automaton, context));
  if (kind == Kind::wsfa) return to_reference(well_specified(automaton, context));
  if (kind == Kind::minimum_state) return to_reference(minimum_state(automaton, context));
  return to_reference(complete(determinize(automaton, context), context));
}

bool is_of_kind(const ref::Automaton& automaton, Kind kind, const Context& context) {
  return !why_not(to_engine(automaton), kind, context);
}

using Counts = std::vector<std::size_t>;
using Variants = std::vector<ref::Automaton>;

Counts count_epsilon_moves(const ref::Automaton& fa) {
  Counts counts;
  for (const ref::State& state : fa.states) counts.push_back(ref::targets(fa, state, {}).size());
  return counts;
}

Counts count_moves_on_a_symbol(const ref::Automaton& fa) {
  Counts counts;
  for (const ref::State& state : fa.states) {
    for (const ref::Symbol& a : fa.alphabet) counts.push_back(ref::targets(fa, state, {a}).size());
  }
  return counts;
}

Counts count_inaccessible(const ref::Automaton& fa) {
  return {fa.states.size() - ref::reachable_states(fa).size()};
}

Counts count_nonterminating(const ref::Automaton& fa) { return {ref::dead_states(fa).size()}; }

// A new state, all of whose moves lead to `target`, or else to itself.
ref::State add_funnel(ref::Automaton& fa, const ref::State* target = nullptr) {
  ref::State state = ref::fresh_name("new", fa.states);
  fa.states.insert(state);
  for (const ref::Symbol& symbol : fa.alphabet) {
    fa.transitions.insert({state, {symbol}, target != nullptr ? *target : state});
  }
  return state;
}

Variants vary_epsilon_moves(ref::Automaton fa) {
  fa.add(*fa.states.rbegin(), {}, *fa.states.begin());
  return {fa};
}

Variants vary_moves_on_a_symbol(ref::Automaton fa) {
  ref::Automaton fewer = fa;
  if (!fewer.transitions.empty()) fewer.transitions.erase(std::prev(fewer.transitions.end()));
  if (!fa.alphabet.empty()) {
    for (const ref::State& target : fa.states) {
      fa.transitions.insert({*fa.states.rbegin(), {*fa.alphabet.rbegin()}, target});
    }
  }
  return {fewer, fa};
}

Variants vary_inaccessible(ref::Automaton fa) {
  fa.final.insert(add_funnel(fa));
  return {fa};
}

// A new symbol leads to two more nonterminating states, which are accessible.
Variants vary_nonterminating(ref::Automaton fa) {
  const ref::States old_states = fa.states;
  const ref::Symbol symbol = ref::fresh_name("z", fa.alphabet);
  fa.alphabet.insert(symbol);
  const ref::State last = add_funnel(fa);
  const ref::State first = add_funnel(fa, &last);
  for (const ref::State& state : old_states) fa.add(state, {symbol}, first);
  return {fa};
}

struct Range {
  std::size_t least;
  std::size_t most;

  [[nodiscard]] bool holds(const Counts& counts) const {
    return std::all_of(counts.begin(), counts.end(),
                       [&](std::size_t count) { return least <= count && count <= most; });
  }
};

constexpr Range kAny{0, SIZE_MAX};
constexpr Range kNone{0, 0};
constexpr Range kAtMostOne{0, 1};
constexpr Range kOne{1, 1};

struct Row {
  const char* name;
  Counts (*count)(const ref::Automaton&);
  Variants (*vary)(ref::Automaton);
  std::array<Range, 6> cells;
};

constexpr std::array<Row, 4> kRows{{
    {"epsilon_moves",
     count_epsilon_moves,
     vary_epsilon_moves,
     {kAny, kNone, kNone, kNone, kNone, kNone}},
    {"moves_on_a_symbol",
     count_moves_on_a_symbol,
     vary_moves_on_a_symbol,
     {kAny, kAny, kAtMostOne, kOne, kOne, kOne}},
    {"inaccessible_states",
     count_inaccessible,
     vary_inaccessible,
     {kAny, kAny, kAny, kAny, kNone, kNone}},
    {"nonterminating_states",
     count_nonterminating,
     vary_nonterminating,
     {kAny, kAny, kAny, kAny, kAtMostOne, kAtMostOne}},
}};

void check_count(const Row& row, std::size_t column, const Case& input) {
  const Kind kind = kColumns[column].kind;
  const ref::Automaton fa = converted(input.automata[0], kind, input.context);
  assume(!fa.states.empty());
  NERODE_EXPECT(row.cells[column].holds(row.count(fa)));
  NERODE_EXPECT(is_of_kind(fa, kind, input.context));
  for (const ref::Automaton& variant : row.vary(fa)) {
    NERODE_EXPECT(is_of_kind(variant, kind, input.context) ==
                  row.cells[column].holds(row.count(variant)));
  }
}

// The last row: a language has one minimum-state FA, and for each FA of another kind a larger one.
// For WSFAs that holds only if the language is infinite; a finite one has finitely many.
void check_number_of_automata(std::size_t column, const Case& input) {
  const Kind kind = kColumns[column].kind;
  const ref::Automaton fa = converted(input.automata[0], kind, input.context);
  ref::Automaton larger = fa;
  if (kind < Kind::wsfa) {
    add_funnel(larger);
  } else {
    // Counts symbols up to the number of states. Only an infinite language has words that long.
    ref::Automaton counter{.states = {"0"}, .alphabet = fa.alphabet, .initial = {"0"}};
    const std::size_t top = fa.states.size();
    for (std::size_t read = 0; read <= top; ++read) {
      for (const ref::Symbol& symbol : fa.alphabet) {
        counter.add(std::to_string(read), {symbol}, std::to_string(std::min(read + 1, top)));
      }
    }
    counter.final = counter.states;
    const Automaton unrolled = intersect(to_engine(fa), to_engine(counter), input.context);
    larger = converted(unrolled, kind, input.context);
    if (kind == Kind::minimum_state) return expect_isomorphic(larger, fa);
    counter.final = ref::set_intersection(counter.states, {std::to_string(top)});
    if (ref::is_empty(ref::intersect(fa, counter))) return expect_equivalent(larger, fa);
  }
  NERODE_EXPECT(larger.states.size() > fa.states.size());
  NERODE_EXPECT(is_of_kind(larger, kind, input.context));
  expect_equivalent(larger, fa);
}

template <std::size_t kCell>
bool register_cell() noexcept {
  constexpr std::size_t kRow = kCell / kColumns.size();
  constexpr std::size_t kColumn = kCell % kColumns.size();
  const std::string name = std::string("six_kinds/") + kColumns[kColumn].name + '_' +
                           (kRow < kRows.size() ? kRows[kRow].name : "for_one_language");
  return register_property(
      name.c_str(), []() -> Inputs { return {.automata = {kEfa.up_to(4).with_one_initial()}}; },
      [](const Case& input) {
        if constexpr (kRow < kRows.size()) {
          check_count(kRows[kRow], kColumn, input);
        } else {
          check_number_of_automata(kColumn, input);
        }
      });
}

template <std::size_t... kCells>
bool register_cells(std::index_sequence<kCells...> /*cells*/) noexcept {
  return (register_cell<kCells>() && ...);
}

[[maybe_unused]] const bool kRegistered =
    register_cells(std::make_index_sequence<(kRows.size() + 1) * kColumns.size()>());

}  // namespace
}  // namespace six_kinds
}  // namespace nerode::testing
