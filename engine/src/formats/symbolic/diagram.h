// A partition of all assignments to some variables, as a reduced decision diagram whose leaves are
// the blocks. It is a plain value: unlike a BuDDy diagram it needs no lock and no global order.
#pragma once

#include <boost/unordered_map.hpp>
#include <cstdint>
#include <memory>
#include <tuple>

#include "formats/symbolic/partition.h"

namespace nerode::io {

inline constexpr std::size_t kMaxVariables = 4096;
inline constexpr std::size_t kMaxDiagramNodes = 1 << 22;
inline constexpr std::size_t kMaxFormulaBytes = 1 << 28;

[[noreturn]] void fail_diagram_size();
[[noreturn]] void fail_variable_count();

/// By their last number, then by name, so that x1, y1, x2, y2 are neighbours.
[[nodiscard]] bool variable_less(std::string_view left, std::string_view right);

/// A node's index, or kLeaf plus a block.
using Edge = std::uint32_t;
inline constexpr Edge kLeaf = 0x8000'0000;

struct Node {
  std::uint32_t variable;
  Edge low;
  Edge high;

  friend bool operator==(const Node&, const Node&) = default;
};

/// Makes nodes that are all different. Children come before their parents.
class NodeMaker {
 public:
  Edge make(std::uint32_t variable, Edge low, Edge high);

  std::vector<Node> nodes;

 private:
  boost::unordered_map<std::pair<std::uint64_t, std::uint32_t>, Edge> known_;
};

class Diagram {
 public:
  /// In their order on each path. That is variable_less, unless diagrams were large in it.
  using Variables = std::shared_ptr<const std::vector<std::string>>;

  Diagram(Variables variables, std::vector<Node> nodes, Edge root, std::size_t size)
      : variables_(std::move(variables)), nodes_(std::move(nodes)), root_(root), size_(size) {}

  static Diagram refine(const Diagram& left, const Diagram& right, BlockPairs& pairs, Job& job);
  static Diagram overlay(std::span<const Diagram* const> all, Buffer<Symbol>& parents, Job& job);
  friend bool operator==(const Diagram& left, const Diagram& right) {
    return left.root_ == right.root_ && left.nodes_ == right.nodes_ &&
           *left.variables_ == *right.variables_;
  }

  [[nodiscard]] static std::string_view kind() { return "bit vectors"; }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::size_t num_nodes() const { return nodes_.size(); }
  void renumber(const std::vector<Symbol>& new_ids);

  /// A letter is named by its true variables, as in `<a1,a3>`. Each block's has the fewest.
  [[nodiscard]] std::vector<std::string> names() const;
  /// Also takes `a1&!a2`. Variables that the letter leaves out are false; unknown ones are ignored.
  [[nodiscard]] std::optional<Symbol> find(std::string_view letter) const;
  void index_letters(detail::LetterIndex& index, Job& job) const;

  [[nodiscard]] std::string heading() const;
  [[nodiscard]] FormulaWriter formula_writer(Job& job) const;
  [[nodiscard]] std::optional<std::vector<std::vector<std::string>>> letters(
      const std::vector<bool>& wanted) const;

 private:
  class Refinement;
  class Overlaying;
  class Formulas;

  [[nodiscard]] bool has_order_of_names() const;
  /// Copies that share their variables, and may have nodes that the root does not reach. None if
  /// all have the order of names, which needs no copy.
  static std::vector<Diagram> in_one_order(std::span<const Diagram* const> all, Job& job);

  /// Nodes, then leaves, as indices of one array.
  [[nodiscard]] std::size_t slot(Edge edge) const {
    return edge < kLeaf ? edge : nodes_.size() + (edge - kLeaf);
  }
  [[nodiscard]] std::string letter_name(const std::vector<std::uint32_t>& true_variables) const;

  Variables variables_;
  std::vector<Node> nodes_;
  Edge root_;
  std::size_t size_;
};

/// Whether an unquoted word of a formula is something other than a variable.
[[nodiscard]] bool is_constant_word(std::string_view word);
[[nodiscard]] bool is_marked_state(std::string_view word);

}  // namespace nerode::io
