// From a set of minterms back to a formula.
//
// Listing a diagram's paths takes exponential space even for (a1 | a2) & (a3 | a4) & …. So the
// diagram is first cut at nodes that all true paths pass, which gives a conjunction, or all false
// paths, which gives a disjunction. What remains is split on its first variable, or in the middle
// if its paths far outnumber its nodes, as for parity.
#include <set>

#include "formats/mata/lexer.h"
#include "formats/symbolic/diagram.h"

namespace nerode::io {

class Diagram::Formulas {
 public:
  Formulas(const Diagram& diagram, Job& job)
      : diagram_(diagram), job_(job), parents_(diagram.nodes_.size() + diagram.size_) {
    for (Edge index = 0; index < diagram.nodes_.size(); ++index) {
      parents_[diagram.slot(diagram.nodes_[index].low)].push_back(index);
      parents_[diagram.slot(diagram.nodes_[index].high)].push_back(index);
    }
    for (const std::string& name : *diagram.variables_) {
      // In a drawing, a comma separates formulas.
      const bool reserved =
          is_constant_word(name) || is_marked_state(name) || name.find(',') != std::string::npos;
      tokens_.push_back(reserved ? as_quoted_token(name) : as_token(name));
    }
  }

  std::string operator()(std::span<const Symbol> symbols) {
    maker_ = {};
    text_.clear();
    const Edge function = function_of(symbols);
    if (function == kTrue) return "\\true";
    write(function, '|');
    return text_;
  }

 private:
  static constexpr Edge kFalse = kLeaf + kOutside;
  static constexpr Edge kTrue = kLeaf + kInside;
  static constexpr double kPathsPerNode = 32;

  using Images = boost::unordered_map<Edge, Edge>;

  // Visits only the nodes above the symbols' leaves, children first.
  Edge function_of(std::span<const Symbol> symbols) {
    Images images;
    std::set<Edge> waiting;
    const auto settle = [&](Edge edge, Edge image) {
      images[edge] = image;
      const auto& parents = parents_[diagram_.slot(edge)];
      waiting.insert(parents.begin(), parents.end());
      job_.tick(parents.size());
    };
    const auto image_of = [&](Edge edge) { return images.try_emplace(edge, kFalse).first->second; };
    for (const Symbol symbol : symbols) settle(kLeaf + symbol, kTrue);
    while (!waiting.empty()) {
      const Edge index = waiting.extract(waiting.begin()).value();
      const Node& node = diagram_.nodes_[index];
      settle(index, maker_.make(node.variable, image_of(node.low), image_of(node.high)));
    }
    return image_of(diagram_.root_);
  }

  // `function` with the edges in `images` replaced.
  Edge replaced(Edge function, Images& images) {
    if (const auto found = images.find(function); found != images.end()) return found->second;
    if (function >= kLeaf) return function;
    job_.tick();
    const Node node = maker_.nodes[function];
    const Edge low = replaced(node.low, images);
    const Edge high = replaced(node.high, images);
    return images[function] = maker_.make(node.variable, low, high);
  }

  // The first node below `function` that all paths to `leaf` pass, or that leaf itself.
  Edge first_bottleneck(Edge function, Edge leaf) {
    std::set<Edge, std::greater<>> frontier = {function};
    while (true) {
      job_.tick();
      const Node node = maker_.nodes[frontier.extract(frontier.begin()).value()];
      for (const Edge child : {node.low, node.high}) {
        if (child == leaf) return leaf;
        if (child < kLeaf) frontier.insert(child);
      }
      if (frontier.size() == 1) return *frontier.begin();
    }
  }

  // Where paths from `function` leave its first variables.
  std::set<Edge> cut_below(Edge function) {
    std::map<Edge, double, std::greater<>> paths = {{function, 1}};
    double all_paths = 0;
    std::set<std::uint32_t> variables;
    for (const auto& [index, count] : paths) {
      const Node node = maker_.nodes[index];
      variables.insert(node.variable);
      for (const Edge child : {node.low, node.high})
        (child < kLeaf ? paths[child] : all_paths) += count;
    }
    job_.tick(paths.size());
    const bool tangled = all_paths > kPathsPerNode * static_cast<double>(paths.size());
    const std::uint32_t first_below =
        *std::next(variables.begin(), tangled ? variables.size() / 2 : 1);
    std::set<Edge> cut;
    for (const auto& [index, count] : paths) {
      const Node node = maker_.nodes[index];
      if (node.variable >= first_below) continue;
      for (const Edge child : {node.low, node.high}) {
        if (child >= kLeaf || maker_.nodes[child].variable >= first_below) cut.insert(child);
      }
    }
    return cut;
  }

  // `function` is not constant, and is an operand of `outer`.
  void write(Edge function, char outer) {
    if (text_.size() > kMaxFormulaBytes) {
      throw LimitExceeded(Limit::fixed, "a label's formula can have at most " +
                                            std::to_string(kMaxFormulaBytes) + " bytes");
    }
    if (const Node node = maker_.nodes[function]; node.low >= kLeaf && node.high >= kLeaf) {
      text_ += (node.high == kTrue ? "" : "!") + tokens_[node.variable];
      return;
    }
    for (const auto& [leaf, sign] : {std::pair(kTrue, '&'), {kFalse, '|'}}) {
      const Edge bottleneck = first_bottleneck(function, leaf);
      if (bottleneck == leaf) continue;
      Images images = {{bottleneck, leaf}};
      return write_pair(replaced(function, images), sign, bottleneck, outer);
    }
    const std::set<Edge> cut = cut_below(function);
    const char* separator = outer == '|' ? "" : "(";
    for (const Edge below : cut) {
      if (below == kFalse) continue;
      text_ += std::exchange(separator, " | ");
      Images images;
      for (const Edge edge : cut) images[edge] = edge == below ? kTrue : kFalse;
      const Edge above = replaced(function, images);
      if (below == kTrue) {
        write(above, '|');
      } else {
        write_pair(above, '&', below, '|');
      }
    }
    if (outer != '|') text_ += ')';
  }

  void write_pair(Edge left, char sign, Edge right, char outer) {
    if (sign != outer) text_ += '(';
    write(left, sign);
    text_ += {' ', sign, ' '};
    write(right, sign);
    if (sign != outer) text_ += ')';
  }

  const Diagram& diagram_;
  Job& job_;
  std::vector<std::vector<Edge>> parents_;
  std::vector<std::string> tokens_;
  NodeMaker maker_;
  std::string text_;
};

FormulaWriter Diagram::formula_writer(Job& job) const { return Formulas(*this, job); }

}  // namespace nerode::io
