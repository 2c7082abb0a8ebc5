// Brings diagrams with different orders of their variables into one order.
#include <map>

#include "formats/symbolic/diagram.h"

namespace nerode::io {
namespace {

// Makes nodes whose children may test earlier variables. Recursion is no deeper than the variables.
class NodeSinker {
 public:
  explicit NodeSinker(Job& job) : job_(job) {}

  // Neither child tests `variable`.
  Edge choice(std::uint32_t variable, Edge low, Edge high) {
    const std::uint32_t first = std::min(variable_of(low), variable_of(high));
    if (low == high || variable < first) return maker_.make(variable, low, high);
    const std::pair key(std::uint64_t{low} << 32 | high, variable);
    if (const auto found = done_.find(key); found != done_.end()) return found->second;
    job_.tick();
    if (done_.size() >= kMaxDiagramNodes) fail_diagram_size();
    const auto split = [&](Edge edge) {
      return variable_of(edge) == first ? maker_.nodes[edge] : Node{first, edge, edge};
    };
    const Node of_low = split(low);
    const Node of_high = split(high);
    const Edge if_false = choice(variable, of_low.low, of_high.low);
    const Edge if_true = choice(variable, of_low.high, of_high.high);
    return done_[key] = maker_.make(first, if_false, if_true);
  }

  std::vector<Node> nodes() && { return std::move(maker_.nodes); }

 private:
  [[nodiscard]] std::uint32_t variable_of(Edge edge) const {
    return edge < kLeaf ? maker_.nodes[edge].variable : kLeaf;
  }

  Job& job_;
  NodeMaker maker_;
  boost::unordered_map<std::pair<std::uint64_t, std::uint32_t>, Edge> done_;
};

}  // namespace

bool Diagram::has_order_of_names() const {
  return std::is_sorted(variables_->begin(), variables_->end(), variable_less);
}

// An order that was chosen for its formulas decides, and of those the one of the largest diagram.
std::vector<Diagram> Diagram::in_one_order(std::span<const Diagram* const> all, Job& job) {
  std::multimap<std::pair<bool, std::size_t>, const Diagram*, std::greater<>> ranked;
  for (const Diagram* side : all) {
    ranked.insert({{!side->has_order_of_names(), side->nodes_.size()}, side});
  }
  if (!ranked.begin()->first.first) return {};
  job.trace("symbolic/reordered");
  auto order = std::make_shared<std::vector<std::string>>();
  std::map<std::string_view, std::uint32_t> places;
  for (const auto& [rank, side] : ranked) {
    for (const std::string& name : *side->variables_) {
      if (places.try_emplace(name, order->size()).second) order->push_back(name);
    }
    if (order->size() > kMaxVariables) fail_variable_count();
  }
  std::vector<Diagram> reordered;
  for (const Diagram* side : all) {
    NodeSinker sinker(job);
    std::vector<Edge> images;
    const auto image_of = [&](Edge edge) { return edge < kLeaf ? images[edge] : edge; };
    for (const Node& node : side->nodes_) {
      job.tick();
      images.push_back(sinker.choice(places.at((*side->variables_)[node.variable]),
                                     image_of(node.low), image_of(node.high)));
    }
    reordered.emplace_back(order, std::move(sinker).nodes(), image_of(side->root_), side->size_);
  }
  return reordered;
}

}  // namespace nerode::io
