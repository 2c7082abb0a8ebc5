#include "generators/draw.h"

#include <algorithm>
#include <numeric>
#include <string_view>

#include "generators/skeletons.h"
#include "generators/sketch.h"
#include "nerode/detail/tuning.h"

namespace nerode::testing {
namespace {

constexpr std::size_t kSmallStates = 12;
constexpr std::size_t kSpareSubsets = 100;

std::size_t draw_state_count(const Shape& shape, int size, Dice& dice) {
  if (shape.max_states > kSmallStates && size >= 50 && dice.percent(22)) {
    std::size_t count = dice.one_of({63, 64, 65, 128, 129});
    if (dice.percent(10)) count = dice.between(200, 600);
    if (count <= shape.max_states && dice.percent(70)) return count;
    return dice.between(kSmallStates + 1, std::min<std::size_t>(shape.max_states, 62));
  }
  const std::size_t most = std::min(shape.max_states, 2 + (kSmallStates - 2) * size / 100);
  // The greater of two draws: few automata of one or two states are worth a case.
  const std::size_t first = dice.below(most);
  return 1 + std::max<std::size_t>(first, dice.below(most));
}

std::size_t draw_symbol_count(const Shape& shape, std::size_t states, Dice& dice) {
  std::size_t count = dice.percent(3) ? 0 : dice.one_of({1, 2, 2, 2, 2, 3, 3});
  if (shape.max_symbols > 3 && states <= 65 && dice.percent(12)) {
    count = dice.between(4, states <= kSmallStates ? shape.max_symbols : 9);
  }
  return std::min(count, shape.max_symbols);
}

// The symbols of `letters`, and then <0>, <1>, ….
std::string forlan_symbol(std::string_view letters, std::size_t index) {
  return index < letters.size() ? std::string(1, letters[index])
                                : "<" + std::to_string(index - letters.size()) + ">";
}

std::vector<std::string> draw_symbols(std::size_t count, bool portable, Dice& dice) {
  const auto letters =
      dice.one_of<std::string_view>({"0123456789ab", "0123456789", "abcXYZ", "0a"});
  std::vector<std::string> symbols;
  symbols.reserve(count);
  for (std::size_t index = 0; index < count; ++index) {
    symbols.push_back(portable ? std::to_string(index + 1) : forlan_symbol(letters, index));
  }
  std::sort(symbols.begin(), symbols.end(), symbol_less);
  return symbols;
}

void draw_names(Sketch& sketch, Dice& dice) {
  const auto letters = dice.one_of<std::string_view>({"ABCDEFGHIJKLMNOPQRSTUVWXYZ", "Ap0B", ""});
  std::vector<std::string> names;
  names.reserve(sketch.size());
  for (State state = 0; state < sketch.size(); ++state) {
    names.push_back(forlan_symbol(letters, state));
  }
  if (dice.percent(50)) dice.shuffle(names);
  for (State state = 0; state < sketch.size(); ++state) sketch.nodes[state].name = names[state];
}

// One or two dead states that some moves lead to, beside moves that are missing.
void add_traps(Sketch& sketch, std::size_t count, Dice& dice) {
  const auto first = static_cast<State>(sketch.size());
  sketch.nodes.resize(first + count);
  const std::size_t chance = first > kSmallStates ? 5 : dice.one_of({30, 60, 100});
  // A DFA keeps the first move on each symbol, so these only fill its gaps.
  for (State state = 0; state < sketch.size(); ++state) {
    for (Symbol symbol = 0; symbol < sketch.symbols.size(); ++symbol) {
      if (!dice.percent(state < first ? chance : 70)) continue;
      sketch.edges.push_back({state, {symbol}, first + dice.below(count)});
    }
  }
}

void add_unreachable_state(Sketch& sketch, Dice& dice) {
  const State state = sketch.add_node();
  sketch.nodes[state].final = dice.percent(50);
  for (Symbol symbol = 0; symbol < sketch.symbols.size(); ++symbol) {
    if (dice.percent(70)) sketch.edges.push_back({state, {symbol}, dice.below(sketch.size())});
  }
}

// Symbols that no state tells apart, or that only one state does.
void copy_columns(Sketch& sketch, Dice& dice) {
  const std::size_t symbols = sketch.symbols.size();
  for (std::size_t copies = dice.between(1, symbols - 1); copies > 0; --copies) {
    const Symbol from = dice.below(symbols);
    const Symbol to = dice.below(symbols);
    if (from == to) continue;
    std::erase_if(sketch.edges, [&](const Sketch::Edge& edge) { return edge.label[0] == to; });
    for (std::size_t index = 0, end = sketch.edges.size(); index < end; ++index) {
      const Sketch::Edge& edge = sketch.edges[index];
      if (edge.label[0] == from) sketch.edges.push_back({edge.source, {to}, edge.target});
    }
  }
  if (dice.percent(30)) perturb(sketch, dice);
}

// Single moves, paths and cycles, often from the initial state or into a final one.
void add_epsilon_moves(Sketch& sketch, Dice& dice) {
  for (std::size_t paths = dice.between(1, 2 + sketch.size() / 8); paths > 0; --paths) {
    const State first = dice.percent(30) ? 0 : dice.below(sketch.size());
    State state = first;
    for (std::size_t length = dice.one_of({1, 1, 1, 2, 3}); length > 0; --length) {
      const State target = dice.below(sketch.size());
      sketch.edges.push_back({std::exchange(state, target), {}, target});
    }
    if (dice.percent(25)) sketch.edges.push_back({state, {}, first});
  }
  // These are no shortcuts, so the language depends on them.
  const std::size_t chance = dice.one_of({0, 15, 40});
  for (Sketch::Edge& edge : sketch.edges) {
    if (dice.percent(chance)) edge.label.clear();
  }
}

// New strings, and strings that spell a path and so are redundant.
void add_string_moves(Sketch& sketch, Dice& dice) {
  for (std::size_t count = dice.between(1, 4); count > 0 && !sketch.edges.empty(); --count) {
    Sketch::Edge& edge = sketch.edges[dice.below(sketch.edges.size())];
    if (dice.percent(60) && !sketch.symbols.empty()) {
      for (std::size_t more = dice.between(1, 2); more > 0; --more) {
        edge.label.push_back(dice.below(sketch.symbols.size()));
      }
      continue;
    }
    const auto next = std::find_if(sketch.edges.begin(), sketch.edges.end(),
                                   [&](const auto& other) { return other.source == edge.target; });
    if (next == sketch.edges.end()) continue;
    Sketch::Edge joined{edge.source, edge.label, next->target};
    joined.label.insert(joined.label.end(), next->label.begin(), next->label.end());
    sketch.edges.push_back(std::move(joined));
  }
}

void draw_ends(Sketch& sketch, Dice& dice) {
  const std::size_t finals = dice.below(100);
  for (Sketch::Node& node : sketch.nodes) {
    if (finals < 8) node.final = finals < 4;
  }
  if (dice.percent(4)) {
    sketch.nodes.front().initial = false;
  } else if (dice.percent(30)) {
    for (std::size_t more = dice.between(1, 2); more > 0; --more) {
      sketch.nodes[dice.below(sketch.size())].initial = true;
    }
  }
}

void shuffle_states(Sketch& sketch, Dice& dice) {
  std::vector<State> image(sketch.size());
  std::iota(image.begin(), image.end(), 0);
  dice.shuffle(image);
  map_states(sketch, image);
}

// The order that determinisation leaves, with the unreachable states dropped.
void order_breadth_first(Sketch& sketch) {
  const Automaton automaton = build(sketch);
  std::vector<State> image(sketch.size(), kNoState);
  std::vector<State> queue;
  const auto visit = [&](State state) {
    if (image[state] != kNoState) return;
    image[state] = static_cast<State>(queue.size());
    queue.push_back(state);
  };
  for_each_state(automaton.initial_states(), visit);
  for (std::size_t head = 0; head < queue.size();) {
    for (const Move move : automaton.moves(queue[head++])) visit(move.target);
  }
  if (!queue.empty()) map_states(sketch, image);
}

// Thins the moves until the naive subset algorithm is quick.
void tame(Sketch& sketch, Dice& dice) {
  while (!survey(sketch, sketch.size() + kSpareSubsets).finished) {
    dice.shuffle(sketch.edges);
    sketch.edges.resize(sketch.edges.size() * 5 / 6);
  }
}

Sketch draw_sketch(const Shape& shape, std::size_t states, std::vector<std::string> symbols,
                   Dice& dice) {
  Sketch sketch{std::move(symbols)};
  if (states == 0) return sketch;
  const std::size_t traps = states > 2 && dice.percent(25) ? dice.between(1, 2) : 0;
  const std::size_t unreachable = states > traps + 1 && dice.percent(12) ? 1 : 0;
  const bool deterministic = shape.kind >= Kind::dfa || dice.percent(25);
  draw_skeleton(sketch, states - traps - unreachable, deterministic, dice);
  draw_ends(sketch, dice);
  if (traps > 0) add_traps(sketch, traps, dice);
  if (unreachable > 0) add_unreachable_state(sketch, dice);
  if (deterministic) conform(sketch, kDfa);
  if (sketch.symbols.size() > 1 && dice.percent(sketch.symbols.size() > 2 ? 35 : 6)) {
    copy_columns(sketch, dice);
  }
  if (shape.kind <= Kind::efa && dice.percent(deterministic ? 25 : 65)) {
    add_epsilon_moves(sketch, dice);
  }
  if (shape.kind == Kind::fa && dice.percent(70)) add_string_moves(sketch, dice);
  return sketch;
}

// The same language in other states, or a language one small change away.
Sketch draw_relative(const Automaton& first, const Shape& shape, Dice& dice) {
  Sketch sketch = to_sketch(first);
  for (Sketch::Node& node : sketch.nodes) node.name.clear();
  drop_states(sketch, shape.max_states, sketch.size());
  for (std::size_t splits = dice.below(3); splits > 0; --splits) {
    if (sketch.nodes.empty() || sketch.size() >= shape.max_states) break;
    split_state(sketch, shape.kind >= Kind::dfa, dice);
  }
  if (dice.percent(60)) perturb(sketch, dice);
  return sketch;
}

Automaton draw_automaton(const Inputs& inputs, const std::vector<Automaton>& earlier, Dice& dice,
                         int size) {
  const Shape& shape = inputs.automata[earlier.size()];
  const bool stateless = !inputs.portable && dice.percent(1);
  const std::size_t states = stateless ? 0 : draw_state_count(shape, size, dice);
  Sketch sketch;
  if (earlier.empty() || (!inputs.same_alphabet && dice.percent(20))) {
    const std::size_t symbols = draw_symbol_count(shape, states, dice);
    sketch = draw_sketch(shape, states, draw_symbols(symbols, inputs.portable, dice), dice);
  } else if (dice.percent(50)) {
    sketch = draw_relative(earlier.front(), shape, dice);
  } else {
    const auto symbols = earlier.front().alphabet().names();
    const std::size_t most = symbols.size() > 9 ? kSmallStates : states;
    sketch = draw_sketch(shape, std::min(states, most), {symbols.begin(), symbols.end()}, dice);
  }
  conform(sketch, shape);
  if (shape.kind < Kind::dfa) tame(sketch, dice);
  const std::size_t order = dice.below(100);
  if (order < 50) shuffle_states(sketch, dice);
  if (order >= 80) order_breadth_first(sketch);
  if (!inputs.portable && (shape.kind == Kind::fa || dice.percent(30))) draw_names(sketch, dice);
  return build(sketch);
}

// A walk from an initial state that likes to stop at final ones, or random symbols.
Word draw_word(const Automaton& automaton, Dice& dice) {
  Word word;
  const std::size_t length = dice.below(std::min<std::size_t>(automaton.num_states(), 8) + 5);
  if (automaton.initial_states().none() || dice.percent(40)) {
    while (word.size() < length && !automaton.alphabet().empty()) {
      word.push_back(dice.below(automaton.alphabet().size()));
    }
    return word;
  }
  auto state = static_cast<State>(automaton.initial_states().find_first());
  for (std::size_t step = 0; step < 2 * length && !automaton.moves(state).empty(); ++step) {
    if (step >= length && automaton.is_final(state)) break;
    const Move move = automaton.moves(state)[dice.below(automaton.moves(state).size())];
    for (const Symbol symbol : automaton.spelling(move.label)) word.push_back(symbol);
    state = move.target;
  }
  return word;
}

Context draw_context(Dice& dice) {
  Context context;
  // More threads than cores need an arena of their own, which is slow to start.
  context.threads = dice.percent(3) ? dice.one_of({0U, 3U, 4U, 9U}) : dice.one_of({1U, 2U});
  detail::tune(context).instruction_set = static_cast<detail::InstructionSet>(dice.below(4));
  const std::size_t chance = dice.one_of({0, 30, 50, 50, 70, 70, 85, 85, 100});
  detail::tune(context).for_each(
      [&](std::string_view, auto& value, std::size_t low, std::size_t high) {
        if (!dice.percent(chance)) return;
        value = static_cast<std::remove_reference_t<decltype(value)>>(
            dice.percent(25) ? low : dice.between(low, high));
      });
  // Colliding hashes make a table quadratic, so a strategy that blows up must give way early.
  detail::Tuning& tuning = detail::tune(context);
  if (tuning.kernels.hash_bits < 64) {
    tuning.search.first_round_work = std::min<std::size_t>(tuning.search.first_round_work, 256);
  }
  return context;
}

}  // namespace

Case draw_case(const Inputs& inputs, Dice& dice, int size) {
  size = std::clamp(size, 0, 100);
  Case result;
  while (result.automata.size() < inputs.automata.size()) {
    result.automata.push_back(draw_automaton(inputs, result.automata, dice, size));
  }
  while (result.words.size() < inputs.words) {
    result.words.push_back(draw_word(result.automata.at(0), dice));
  }
  for (const std::size_t most : inputs.numbers) result.numbers.push_back(dice.below(most + 1));
  for (const TextMaker make : inputs.texts) result.texts.push_back(make(dice, size));
  if (!inputs.portable) result.context = draw_context(dice);
  return result;
}

}  // namespace nerode::testing
