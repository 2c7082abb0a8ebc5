// The common refinement of any number of partitions, in one walk through all of them together.
#include <iterator>

#include "containers/flat_table.h"
#include "containers/id_tuples.h"
#include "formats/symbolic/diagram.h"
#include "formats/symbolic/ranges.h"

namespace nerode::io {

// Numbers tuples of one width in order of arrival.
class TupleIds {
 public:
  TupleIds(std::size_t width, std::size_t expected, const Job& job) : width_(width), job_(job) {
    table_.reserve(expected);
    tuples_.reserve(expected * width);
  }

  [[nodiscard]] std::uint32_t size() const { return size_; }
  /// The old size() if it is new.
  std::uint32_t id_of(const std::uint32_t* tuple) {
    const std::uint32_t tag = tag_of_ids({tuple, width_}, job_);
    table_.reserve(size_ + 1);
    TaggedId& slot = table_.find(tag, [&](TaggedId known) {
      return known.tag() == tag &&
             have_same_ids(tuple, tuples_.data() + known.id() * width_, width_);
    });
    if (slot.is_free()) {
      slot = TaggedId::of(tag, size_++);
      tuples_.append({tuple, width_});
    }
    return slot.id();
  }
  [[nodiscard]] Buffer<std::uint32_t> all() && { return std::move(tuples_); }

 private:
  std::size_t width_;
  const Job& job_;
  std::uint32_t size_ = 0;
  Buffer<std::uint32_t> tuples_;
  FlatTable<TaggedId> table_;
};

// As in Refinement, the result is reduced as it is made, and its nodes come in the same order.
class Diagram::Overlaying {
 public:
  Overlaying(std::span<const Diagram* const> all, bool share_variables, Buffer<Symbol>& parents,
             Job& job)
      : all_(all),
        parents_(parents),
        job_(job),
        variables_(all[0]->variables_),
        sides_(all.size()),
        seen_(all.size(), 2 * all[0]->nodes_.size(), job) {
    for (std::size_t side = 0; side < all.size(); ++side) sides_[side] = all[side]->nodes_.data();
    if (!share_variables) unite_variables();
    // One tuple for the root, and two for each level below.
    stack_ = Buffer<Edge>((2 * variables_->size() + 1) * all.size());
    nodes_.reserve(2 * all[0]->nodes_.size());
  }

  Diagram run() && {
    for (std::size_t side = 0; side < all_.size(); ++side) stack_[side] = all_[side]->root_;
    const Edge root = product(stack_.data(), stack_.data() + all_.size());
    return {std::move(variables_), std::move(nodes_), root, blocks_};
  }

 private:
  void unite_variables() {
    std::vector<std::string> names;
    for (const Diagram* side : all_) {
      const std::vector<std::string> known = std::exchange(names, {});
      std::set_union(known.begin(), known.end(), side->variables_->begin(), side->variables_->end(),
                     std::back_inserter(names), variable_less);
      if (names.size() > kMaxVariables) fail_variable_count();
    }
    for (std::size_t side = 0; side < all_.size(); ++side) {
      std::vector<std::uint32_t> places;
      std::uint32_t place = 0;
      for (const std::string& name : *all_[side]->variables_) {
        while (names[place] != name) ++place;
        places.push_back(place);
      }
      std::vector<Node>& nodes = renamed_.emplace_back(all_[side]->nodes_);
      for (Node& node : nodes) node.variable = places[node.variable];
      sides_[side] = nodes.data();
    }
    variables_ = std::make_shared<const std::vector<std::string>>(std::move(names));
  }

  // `edges` has one for each side. The stack is free from `spare` on.
  Edge product(const Edge* edges, Edge* spare) {
    const std::uint32_t id = seen_.id_of(edges);
    if (id < results_.size()) return results_[id];
    results_.push_back(0);
    const std::size_t width = all_.size();
    job_.tick(width);
    std::uint32_t variable = kLeaf;
    for (std::size_t side = 0; side < width; ++side) {
      if (edges[side] < kLeaf) variable = std::min(variable, sides_[side][edges[side]].variable);
    }
    if (variable == kLeaf) {
      if (blocks_ == kMaxMinterms) fail_minterm_count();
      for (std::size_t side = 0; side < width; ++side) parents_.push_back(edges[side] - kLeaf);
      return results_[id] = kLeaf + blocks_++;
    }
    for (std::size_t side = 0; side < width; ++side) {
      const Edge edge = edges[side];
      const bool tests = edge < kLeaf && sides_[side][edge].variable == variable;
      spare[side] = tests ? sides_[side][edge].low : edge;
      spare[width + side] = tests ? sides_[side][edge].high : edge;
    }
    const Edge low = product(spare, spare + 2 * width);
    const Edge high = product(spare + width, spare + 2 * width);
    if (nodes_.size() == kMaxDiagramNodes) fail_diagram_size();
    nodes_.push_back({variable, low, high});
    return results_[id] = static_cast<Edge>(nodes_.size() - 1);
  }

  std::span<const Diagram* const> all_;
  Buffer<Symbol>& parents_;
  Job& job_;
  Variables variables_;
  /// Each side's nodes, with the places of `variables_`. They lie in `renamed_` if those differ.
  std::vector<const Node*> sides_;
  std::vector<std::vector<Node>> renamed_;
  TupleIds seen_;
  /// For each tuple of `seen_`.
  Buffer<Edge> results_;
  Buffer<Edge> stack_;
  std::vector<Node> nodes_;
  std::uint32_t blocks_ = 0;
};

Diagram Diagram::overlay(std::span<const Diagram* const> all, Buffer<Symbol>& parents, Job& job) {
  const auto has_same = [&](const Diagram* side) {
    return *side->variables_ == *all[0]->variables_;
  };
  if (std::all_of(all.begin() + 1, all.end(), has_same))
    return Overlaying(all, true, parents, job).run();
  const std::vector<Diagram> copies = in_one_order(all, job);
  std::vector<const Diagram*> sides(all.begin(), all.end());
  for (std::size_t side = 0; side < copies.size(); ++side) sides[side] = &copies[side];
  return Overlaying(sides, !copies.empty(), parents, job).run();
}

Ranges Ranges::overlay(std::span<const Ranges* const> all, Buffer<Symbol>& parents, Job& job) {
  const Letter end = last_letter(all[0]->numeric_);
  TupleIds blocks(all.size(), all[0]->size_, job);
  Buffer<std::size_t> places(all.size(), 0);
  Buffer<Symbol> tuple(all.size());
  std::vector<Range> ranges;
  for (Letter first = 0;;) {
    Letter last = end;
    for (std::size_t side = 0; side < all.size(); ++side) {
      if (all[side]->last_of(places[side]) < first) ++places[side];
      tuple[side] = all[side]->ranges_[places[side]].block;
      last = std::min(last, all[side]->last_of(places[side]));
    }
    ranges.push_back({first, blocks.id_of(tuple.data())});
    if (blocks.size() > kMaxMinterms) fail_minterm_count();
    job.tick(all.size());
    if (last == end) break;
    first = last + 1;
  }
  const std::size_t size = blocks.size();
  parents = std::move(blocks).all();
  return {all[0]->numeric_, std::move(ranges), size};
}

}  // namespace nerode::io
