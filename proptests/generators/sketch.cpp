#include "generators/sketch.h"

#include <algorithm>
#include <set>

#include "nerode/core/builder.h"

namespace nerode::testing {
namespace {

void keep_one_initial(Sketch& sketch) {
  if (sketch.nodes.empty()) sketch.add_node();
  bool seen = false;
  for (Sketch::Node& node : sketch.nodes) {
    node.initial = node.initial && !seen;
    seen = seen || node.initial;
  }
  if (!seen) sketch.nodes.front().initial = true;
}

void split_labels(Sketch& sketch) {
  for (std::size_t index = 0; index < sketch.edges.size(); ++index) {
    const Sketch::Edge edge = sketch.edges[index];
    if (edge.label.size() < 2) continue;
    const State inner = sketch.add_node();
    sketch.edges[index] = {edge.source, {edge.label.front()}, inner};
    sketch.edges.push_back({inner, Word(edge.label.begin() + 1, edge.label.end()), edge.target});
  }
}

}  // namespace

Sketch to_sketch(const Automaton& automaton) {
  Sketch sketch;
  sketch.symbols.assign(automaton.alphabet().names().begin(), automaton.alphabet().names().end());
  for (State state = 0; state < automaton.num_states(); ++state) {
    sketch.nodes.push_back({automaton.initial_states()[state], automaton.is_final(state),
                            automaton.names().is_anonymous() ? "" : automaton.names()[state]});
    for (const Move move : automaton.moves(state)) {
      sketch.edges.push_back({state, automaton.spelling(move.label), move.target});
    }
  }
  return sketch;
}

Automaton build(const Sketch& sketch) {
  AutomatonBuilder builder(Alphabet(sketch.symbols), sketch.size());
  std::vector<std::string> names;
  for (State state = 0; state < sketch.size(); ++state) {
    const Sketch::Node& node = sketch.nodes[state];
    if (node.initial) builder.add_initial(state);
    if (node.final) builder.add_final(state);
    if (!node.name.empty()) names.push_back(node.name);
  }
  for (const Sketch::Edge& edge : sketch.edges) {
    builder.add_string_move(edge.source, edge.label, edge.target);
  }
  const bool named = !names.empty() && names.size() == sketch.size();
  return std::move(builder).build(named ? Names(names) : Names());
}

void map_states(Sketch& sketch, const std::vector<State>& image) {
  std::vector<Sketch::Node> nodes;
  for (State state = 0; state < sketch.size(); ++state) {
    if (image[state] == kNoState) continue;
    if (image[state] >= nodes.size()) nodes.resize(image[state] + 1);
    Sketch::Node& node = nodes[image[state]];
    node.initial = node.initial || sketch.nodes[state].initial;
    node.final = node.final || sketch.nodes[state].final;
    node.name = sketch.nodes[state].name;
  }
  sketch.nodes = std::move(nodes);
  for (Sketch::Edge& edge : sketch.edges) {
    edge.source = image[edge.source];
    edge.target = image[edge.target];
  }
  std::erase_if(sketch.edges, [](const Sketch::Edge& edge) {
    return edge.source == kNoState || edge.target == kNoState;
  });
}

void drop_states(Sketch& sketch, std::size_t begin, std::size_t end) {
  std::vector<State> image(sketch.size(), kNoState);
  State next = 0;
  for (std::size_t state = 0; state < image.size(); ++state) {
    if (state < begin || state >= end) image[state] = next++;
  }
  map_states(sketch, image);
}

void set_symbols(Sketch& sketch, const std::vector<std::string>& symbols) {
  const Alphabet alphabet(symbols);
  for (Sketch::Edge& edge : sketch.edges) {
    for (Symbol& symbol : edge.label) {
      symbol = alphabet.find(sketch.symbols[symbol]).value_or(kNoSymbol);
    }
  }
  std::erase_if(sketch.edges, [](const Sketch::Edge& edge) {
    return std::find(edge.label.begin(), edge.label.end(), kNoSymbol) != edge.label.end();
  });
  sketch.symbols.assign(alphabet.names().begin(), alphabet.names().end());
}

void conform(Sketch& sketch, const Shape& shape) {
  if (shape.one_initial || shape.kind >= Kind::dfa) keep_one_initial(sketch);
  if (shape.kind == Kind::fa) return;
  const std::size_t symbols = sketch.symbols.size();
  std::vector<bool> taken(sketch.size() * symbols);
  std::vector<Sketch::Edge> kept;
  for (Sketch::Edge& edge : sketch.edges) {
    if (edge.label.size() > 1) edge.label.resize(1);
    if (edge.label.empty() && shape.kind != Kind::efa) continue;
    if (shape.kind >= Kind::dfa) {
      const std::size_t cell = edge.source * symbols + edge.label.front();
      if (taken[cell]) continue;
      taken[cell] = true;
    }
    kept.push_back(std::move(edge));
  }
  for (std::size_t cell = 0; shape.kind == Kind::complete_dfa && cell < taken.size(); ++cell) {
    const auto state = static_cast<State>(cell / symbols);
    if (!taken[cell]) kept.push_back({state, {static_cast<Symbol>(cell % symbols)}, state});
  }
  sketch.edges = std::move(kept);
}

Survey survey(Sketch sketch, std::size_t bound) {
  split_labels(sketch);
  std::vector<std::vector<const Sketch::Edge*>> leaving(sketch.size());
  for (const Sketch::Edge& edge : sketch.edges) leaving[edge.source].push_back(&edge);

  std::set<StateSet> seen;
  std::vector<const StateSet*> open;
  const auto visit = [&](std::vector<State>& stack) {
    StateSet subset(sketch.size());
    while (!stack.empty()) {
      const State state = stack.back();
      stack.pop_back();
      if (subset.test_set(state)) continue;
      for (const Sketch::Edge* edge : leaving[state]) {
        if (edge->label.empty()) stack.push_back(edge->target);
      }
    }
    const auto entry = seen.insert(std::move(subset));
    if (entry.second) open.push_back(&*entry.first);
  };
  std::vector<State> start;
  for (State state = 0; state < sketch.size(); ++state) {
    if (sketch.nodes[state].initial) start.push_back(state);
  }
  visit(start);

  Survey result;
  std::vector<std::vector<State>> targets(sketch.symbols.size());
  while (!open.empty() && seen.size() <= bound) {
    const StateSet& subset = *open.back();
    open.pop_back();
    bool accepts = false;
    for_each_state(subset, [&](State state) {
      accepts = accepts || sketch.nodes[state].final;
      for (const Sketch::Edge* edge : leaving[state]) {
        if (!edge->label.empty()) targets[edge->label.front()].push_back(edge->target);
      }
    });
    (accepts ? result.empty : result.universal) = false;
    for (std::vector<State>& stack : targets) visit(stack);
  }
  result.finished = open.empty();
  return result;
}

}  // namespace nerode::testing
