// An automaton as plain lists that are easy to edit. Generators and shrinkers work on these, and
// call no kernel of the engine.
#pragma once

#include <compare>
#include <cstddef>
#include <string>
#include <vector>

#include "generators/dice.h"
#include "nerode/core/automaton.h"
#include "nerode/testing/shape.h"

namespace nerode::testing {

struct Sketch {
  struct Node {
    bool initial = false;
    bool final = false;
    /// Empty in every node, or in none.
    std::string name;
  };
  struct Edge {
    State source;
    Word label;
    State target;

    friend bool operator==(const Edge&, const Edge&) = default;
  };

  /// In symbol order.
  std::vector<std::string> symbols;
  std::vector<Node> nodes;
  std::vector<Edge> edges;

  [[nodiscard]] std::size_t size() const { return nodes.size(); }
  State add_node() {
    nodes.emplace_back();
    return static_cast<State>(nodes.size() - 1);
  }
};

[[nodiscard]] Sketch to_sketch(const Automaton& automaton);
[[nodiscard]] Automaton build(const Sketch& sketch);

/// State q becomes image[q], or goes with its moves where that is kNoState. States with one image
/// merge. The images leave no gaps.
void map_states(Sketch& sketch, const std::vector<State>& image);
/// Drops the states of [begin, end).
void drop_states(Sketch& sketch, std::size_t begin, std::size_t end);
/// Changes the alphabet, and drops the moves that read a symbol that is no longer in it.
void set_symbols(Sketch& sketch, const std::vector<std::string>& symbols);
/// Makes the fewest changes that give the shape's kind and number of initial states. Of several
/// moves on one symbol a DFA keeps the first, and a complete one fills gaps with loops.
void conform(Sketch& sketch, const Shape& shape);

struct Survey {
  /// False where the subsets passed the bound. The answers then hold only for those seen.
  bool finished = true;
  bool empty = true;
  bool universal = true;
};

/// Walks at most `bound` accessible subsets.
[[nodiscard]] Survey survey(Sketch sketch, std::size_t bound);

}  // namespace nerode::testing
