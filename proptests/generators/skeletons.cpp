#include "generators/skeletons.h"

#include <algorithm>
#include <string>

namespace nerode::testing {
namespace {

class SkeletonMaker {
 public:
  SkeletonMaker(Sketch& sketch, std::size_t states, bool deterministic, Dice& dice)
      : sketch_(sketch),
        states_(static_cast<State>(states)),
        symbols_(static_cast<Symbol>(sketch.symbols.size())),
        deterministic_(deterministic),
        dice_(dice) {}

  void draw() {
    if (symbols_ == 0 || states_ < 2) return uniform();
    const std::size_t choice = dice_.below(100);
    if (choice < 16) return deterministic_ ? connected() : uniform();
    if (choice < 32) return connected();
    if (choice < 44) return line();
    if (choice < 56) return acyclic();
    if (choice < 72 && states_ >= 3) return twins();
    if (choice < 76 && !deterministic_ && states_ <= 7) return nth_last();
    planted();
  }

 private:
  void link(State source, Symbol symbol, State target) {
    sketch_.edges.push_back({source, {symbol}, target});
  }

  void add_nodes(std::size_t final_percent) {
    sketch_.nodes.resize(states_);
    sketch_.nodes.front().initial = true;
    for (Sketch::Node& node : sketch_.nodes) node.final = dice_.percent(final_percent);
  }

  void add_nodes_with_some_final() {
    // With many final states, an NFA accepts nearly every word.
    add_nodes(deterministic_ ? dice_.one_of({0, 20, 50, 50, 70}) : dice_.one_of({0, 0, 15, 35}));
    sketch_.nodes[dice_.below(states_)].final = true;
  }

  // Tabakov and Vardi's model. Subsets are most numerous near 1.25 moves a state and symbol.
  void uniform() {
    add_nodes_with_some_final();
    const std::size_t density = dice_.one_of({60, 100, 125, 125, 150, 200});
    for (Symbol symbol = 0; symbol < symbols_; ++symbol) {
      for (std::size_t count = (states_ * density + dice_.below(100)) / 100; count > 0; --count) {
        const State source = dice_.below(states_);
        link(source, symbol, dice_.below(states_));
      }
    }
  }

  // Links each state to an earlier one, and returns the cells of the table that are still free.
  std::vector<Move> spanning_tree() {
    std::vector<Move> free;
    const bool deep = dice_.percent(40);
    for (State state = 0; state < states_; ++state) {
      if (state > 0) {
        const std::size_t pick = free.size() - 1 - dice_.below(deep ? symbols_ : free.size());
        link(free[pick].target, free[pick].label, state);
        free.erase(free.begin() + static_cast<std::ptrdiff_t>(pick));
      }
      for (Symbol symbol = 0; symbol < symbols_; ++symbol) free.push_back({symbol, state});
    }
    return free;
  }

  void connected() {
    add_nodes_with_some_final();
    const std::size_t fill = symbols_ > 8 ? dice_.one_of({2, 10, 100})  //
                                          : dice_.one_of({30, 60, 85, 100, 100});
    for (const Move cell : spanning_tree()) {
      if (dice_.percent(fill)) link(cell.target, cell.label, dice_.below(states_));
    }
    for (std::size_t extra = deterministic_ ? 0 : dice_.below(4); extra > 0; --extra) {
      const State source = dice_.below(states_);
      const Symbol symbol = dice_.below(symbols_);
      link(source, symbol, dice_.below(states_));
    }
  }

  // A trie, or a graph with more forward moves.
  void acyclic() {
    add_nodes(dice_.one_of({0, 30}));
    const std::size_t fill = dice_.one_of({0, 0, 30, 80});
    for (const Move cell : spanning_tree()) {
      if (cell.target + 1 == states_ || !dice_.percent(fill)) continue;
      const Symbol symbol = deterministic_ ? cell.label : dice_.below(symbols_);
      link(cell.target, symbol, cell.target + 1 + dice_.below(states_ - cell.target - 1));
    }
    std::vector<bool> inner(states_);
    for (const Sketch::Edge& edge : sketch_.edges) inner[edge.source] = true;
    for (State state = 0; state < states_; ++state) {
      if (!inner[state] && dice_.percent(90)) sketch_.nodes[state].final = true;
    }
  }

  // A chain, a cycle or a lasso, where refinement needs about one round for each state.
  void line() {
    add_nodes(0);
    std::string pattern = std::string(states_ - 1, '0') + "1";
    if (dice_.percent(25)) {
      pattern = "01";
      for (std::string previous = "0"; pattern.size() < states_;) {
        previous.insert(0, pattern);
        pattern.swap(previous);
      }
    } else if (dice_.percent(25)) {
      pattern.erase(0, dice_.below(states_));
    }
    const bool inverted = dice_.percent(20);
    const Symbol forward = dice_.below(symbols_);
    const std::size_t others = dice_.below(4);
    for (State state = 0; state < states_; ++state) {
      sketch_.nodes[state].final = (pattern[state % pattern.size()] == '1') != inverted;
      if (state + 1 < states_) link(state, forward, state + 1);
      for (Symbol symbol = 0; symbol < symbols_ && others != 0; ++symbol) {
        if (symbol == forward) continue;
        link(state, symbol, others == 1 ? state : others == 2 ? 0 : (state + 1) % states_);
      }
    }
    if (dice_.percent(60)) link(states_ - 1, forward, dice_.one_of({0U, dice_.below(states_)}));
  }

  // Two copies of one automaton below a new start. One change makes them differ on few words.
  void twins() {
    const State half = (states_ - 1) / 2;
    SkeletonMaker(sketch_, half, deterministic_, dice_).draw();
    Sketch twin = sketch_;
    if (dice_.percent(80)) perturb(twin, dice_);
    sketch_.nodes.insert(sketch_.nodes.end(), twin.nodes.begin(), twin.nodes.end());
    for (const Sketch::Edge& edge : twin.edges) {
      link(edge.source + half, edge.label.front(), edge.target + half);
    }
    for (Sketch::Node& node : sketch_.nodes) node.initial = false;
    const State start = sketch_.add_node();
    sketch_.nodes[start].initial = true;
    link(start, 0, 0);
    link(start, symbols_ - 1, half);
    std::vector<State> image(sketch_.size());
    for (State state = 0; state < image.size(); ++state) image[state] = (state + 1) % (start + 1);
    map_states(sketch_, image);
    while (sketch_.size() < states_) split_state(sketch_, deterministic_, dice_);
  }

  // Every subset that holds the first state is accessible.
  void nth_last() {
    add_nodes(0);
    sketch_.nodes.back().final = true;
    link(0, symbols_ - 1, 1);
    for (Symbol symbol = 0; symbol < symbols_; ++symbol) {
      link(0, symbol, 0);
      for (State state = 1; state + 1 < states_; ++state) link(state, symbol, state + 1);
    }
  }

  // Many equivalent states, or nearly equivalent ones.
  void planted() {
    const std::size_t most = deterministic_ ? states_ - 1 : std::min<State>(states_ - 1, 8);
    SkeletonMaker(sketch_, dice_.between((most + 2) / 3, most), deterministic_, dice_).draw();
    const bool shared = !deterministic_ && dice_.percent(70);
    while (sketch_.size() < states_) {
      split_state(sketch_, !shared || sketch_.edges.size() > 4 * sketch_.size() * symbols_, dice_);
    }
    if (dice_.percent(35)) perturb(sketch_, dice_);
  }

  Sketch& sketch_;
  State states_;
  Symbol symbols_;
  bool deterministic_;
  Dice& dice_;
};

}  // namespace

void draw_skeleton(Sketch& sketch, std::size_t states, bool deterministic, Dice& dice) {
  if (states > 0) SkeletonMaker(sketch, states, deterministic, dice).draw();
}

void split_state(Sketch& sketch, bool deterministic, Dice& dice) {
  // The target of a random move tends to have several moves into it, so both halves stay reachable.
  const State original = sketch.edges.empty()
                             ? dice.below(sketch.size())
                             : sketch.edges[dice.below(sketch.edges.size())].target;
  const State copy = sketch.add_node();
  sketch.nodes[copy].final = sketch.nodes[original].final;
  for (std::size_t index = 0, end = sketch.edges.size(); index < end; ++index) {
    const Sketch::Edge& edge = sketch.edges[index];
    if (edge.source == original) sketch.edges.push_back({copy, edge.label, edge.target});
  }
  bool moved = dice.percent(50);
  for (std::size_t index = 0, end = sketch.edges.size(); index < end; ++index) {
    Sketch::Edge& edge = sketch.edges[index];
    if (edge.target != original) continue;
    moved = !moved;
    if (!deterministic && dice.percent(50)) {
      sketch.edges.push_back({edge.source, edge.label, copy});
    } else if (moved) {
      edge.target = copy;
    }
  }
}

void perturb(Sketch& sketch, Dice& dice) {
  if (sketch.nodes.empty()) return;
  if (sketch.edges.empty() || dice.percent(35)) {
    Sketch::Node& node = dice.percent(50) ? sketch.nodes.back()  //
                                          : sketch.nodes[dice.below(sketch.size())];
    node.final = !node.final;
    return;
  }
  const auto edge = sketch.edges.begin() + dice.below(sketch.edges.size());
  if (dice.percent(50)) {
    sketch.edges.erase(edge);
  } else {
    edge->target = dice.below(sketch.size());
  }
}

}  // namespace nerode::testing
