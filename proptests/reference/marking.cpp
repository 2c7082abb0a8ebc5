// The two minimisers that mark distinguishable pairs in a table.
#include <cstddef>
#include <ostream>
#include <utility>

#include "reference/minimize.h"
#include "reference/table.h"

namespace nerode::reference {
namespace {

// A cell of the table: two different states, the lesser first.
using Cell = std::pair<State, State>;

Cell cell_of(const State& p, const State& q) { return NameOrder()(p, q) ? Cell(p, q) : Cell(q, p); }

std::string show_cell(const Cell& cell) { return '(' + cell.first + ',' + cell.second + ')'; }

class MarkingTable {
 public:
  // The basis: marks the pairs of a final state and another.
  MarkingTable(const Automaton& dfa, std::ostream* steps) : dfa_(dfa), steps_(steps) {
    for (auto p = dfa.states.begin(); p != dfa.states.end(); ++p) {
      for (auto q = std::next(p); q != dfa.states.end(); ++q) {
        if (dfa.final.contains(*p) != dfa.final.contains(*q)) {
          marked_.emplace(*p, *q);
        } else {
          candidates_.emplace_back(*p, *q);
        }
      }
    }
    explain_table("Basis: mark each pair of a final and a non-final state.");
  }

  // The pairs that the basis leaves unmarked.
  [[nodiscard]] const std::vector<Cell>& candidates() const { return candidates_; }
  [[nodiscard]] bool is_marked(const Cell& cell) const { return marked_.contains(cell); }
  void mark(const Cell& cell) { marked_.insert(cell); }

  [[nodiscard]] Cell successor(const Cell& cell, const Symbol& symbol) const {
    return cell_of(next(dfa_, cell.first, symbol), next(dfa_, cell.second, symbol));
  }

  void explain_step(const Cell& cell, const Symbol& symbol, const char* verdict) const {
    if (steps_ == nullptr) return;
    *steps_ << show_cell(cell) << " on " << symbol << ": " << show_cell(successor(cell, symbol))
            << ' ' << verdict << '\n';
  }

  // Unmarked pairs are equivalent.
  [[nodiscard]] Partition classes() const {
    Partition blocks;
    States placed;
    for (const State& p : dfa_.states) {
      if (placed.contains(p)) continue;
      blocks.emplace_back();
      for (const State& q : dfa_.states) {
        if (!is_marked(cell_of(p, q))) blocks.back().insert(q);
      }
      placed.insert(blocks.back().begin(), blocks.back().end());
    }
    explain_table("Final table:");
    if (steps_ != nullptr) *steps_ << "Classes: " << show_blocks(blocks) << '\n';
    return blocks;
  }

 private:
  // All states but the last ascend along the top; all but the first descend on the left.
  void explain_table(const char* heading) const {
    if (steps_ == nullptr) return;
    *steps_ << heading << '\n';
    const std::vector<State> states(dfa_.states.begin(), dfa_.states.end());
    if (states.size() < 2) return;
    TextTable table{concatenation({""}, {states.begin(), states.end() - 1})};
    for (std::size_t row = states.size() - 1; row > 0; --row) {
      table.push_back({states[row]});
      for (std::size_t column = 0; column < row; ++column) {
        table.back().emplace_back(is_marked({states[column], states[row]}) ? "x" : ".");
      }
    }
    write_table(*steps_, table);
  }

  const Automaton& dfa_;
  std::ostream* steps_;
  std::set<Cell> marked_;
  std::vector<Cell> candidates_;
};

// Marks `cell`, the pairs listed under it, the pairs listed under those, and so on.
void mark_with_deferred(MarkingTable& table, std::map<Cell, std::vector<Cell>>& listed_under,
                        const Cell& cell, std::ostream* steps) {
  table.mark(cell);
  for (std::vector<Cell> headings{cell}; !headings.empty();) {
    const Cell heading = headings.back();
    headings.pop_back();
    for (const Cell& deferred : listed_under[heading]) {
      if (table.is_marked(deferred)) continue;
      table.mark(deferred);
      headings.push_back(deferred);
      if (steps == nullptr) continue;
      *steps << "  mark " << show_cell(deferred) << ", listed under " << show_cell(heading) << '\n';
    }
  }
}

}  // namespace

Partition table_filling_classes(const Automaton& dfa, std::ostream* steps) {
  MarkingTable table(dfa, steps);
  std::map<Cell, std::vector<Cell>> listed_under;
  for (const Cell& cell : table.candidates()) {
    for (const Symbol& symbol : dfa.alphabet) {
      const Cell successor = table.successor(cell, symbol);
      if (successor.first == successor.second) {
        table.explain_step(cell, symbol, "same state, no information");
      } else if (successor == cell) {
        table.explain_step(cell, symbol, "same pair, no information");
      } else if (table.is_marked(successor)) {
        table.explain_step(cell, symbol, "distinguishable, so mark");
        mark_with_deferred(table, listed_under, cell, steps);
        break;
      } else {
        table.explain_step(cell, symbol, "unknown as yet, so list under it");
        listed_under[successor].push_back(cell);
      }
    }
  }
  return table.classes();
}

Partition pair_marking_classes(const Automaton& dfa, std::ostream* steps) {
  MarkingTable table(dfa, steps);
  bool changed = true;
  for (std::size_t pass = 1; changed; ++pass) {
    if (steps != nullptr) *steps << "Pass " << pass << ":\n";
    changed = false;
    for (const Cell& cell : table.candidates()) {
      for (const Symbol& symbol : dfa.alphabet) {
        if (table.is_marked(cell) || !table.is_marked(table.successor(cell, symbol))) continue;
        table.explain_step(cell, symbol, "is marked, so mark");
        table.mark(cell);
        changed = true;
      }
    }
  }
  if (steps != nullptr) *steps << "no change\n";
  return table.classes();
}

}  // namespace nerode::reference
