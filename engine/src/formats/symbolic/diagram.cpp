// Recursion here is no deeper than the number of variables.
#include "formats/symbolic/diagram.h"

#include <array>
#include <iterator>
#include <set>

namespace nerode::io {
namespace {

// A variable's name inside a letter's name, where commas and brackets have a meaning.
std::string escaped_variable(std::string_view name) {
  std::string escaped = name.empty() ? "=" : "";
  for (const char byte : name) {
    if (is_alphanumeric(byte) || byte == '_' || byte == '.') {
      escaped += byte;
    } else {
      escaped += '=' + hex_digits(byte);
    }
  }
  return escaped;
}

std::vector<std::string_view> split_at(std::string_view text, char separator) {
  std::vector<std::string_view> pieces;
  while (!text.empty()) {
    pieces.push_back(text.substr(0, text.find(separator)));
    text.remove_prefix(std::min(text.size(), pieces.back().size() + 1));
  }
  return pieces;
}

}  // namespace

void fail_diagram_size() {
  throw LimitExceeded(Limit::fixed, "the decision diagram of symbolic labels can have at most " +
                                        std::to_string(kMaxDiagramNodes) + " nodes");
}

void fail_variable_count() {
  throw LimitExceeded(Limit::fixed, "there can be at most " + std::to_string(kMaxVariables) +
                                        " variables in all operands together");
}

bool variable_less(std::string_view left, std::string_view right) {
  const auto key = [](std::string_view name) {
    const std::string_view number = name.substr(name.find_last_not_of("0123456789") + 1);
    return std::tuple(number.size(), number, name);
  };
  return key(left) < key(right);
}

bool is_constant_word(std::string_view word) { return word == "true" || word == "false"; }
bool is_marked_state(std::string_view word) {
  return word.starts_with('q') && is_number(word.substr(1));
}

Edge NodeMaker::make(std::uint32_t variable, Edge low, Edge high) {
  if (low == high) return low;
  const auto [entry, is_new] = known_.try_emplace({std::uint64_t{low} << 32 | high, variable},
                                                  static_cast<Edge>(nodes.size()));
  if (is_new) nodes.push_back({variable, low, high});
  return entry->second;
}

// Different pairs of subdiagrams have different products, so the result is reduced as it is made.
class Diagram::Refinement {
 public:
  Refinement(const Diagram& left, const Diagram& right, BlockPairs& pairs, Job& job)
      : left_(left), right_(right), pairs_(pairs), job_(job), variables_(left.variables_) {
    if (left.variables_ == right.variables_) return;
    std::vector<std::string> all;
    std::set_union(left.variables_->begin(), left.variables_->end(), right.variables_->begin(),
                   right.variables_->end(), std::back_inserter(all), variable_less);
    if (all.size() > kMaxVariables) fail_variable_count();
    for (std::uint32_t place = 0; place < all.size(); ++place) {
      for (auto [side, places] : {std::pair(&left, &left_places_), {&right, &right_places_}}) {
        const auto& own = *side->variables_;
        if (places->size() < own.size() && own[places->size()] == all[place]) {
          places->push_back(place);
        }
      }
    }
    variables_ = std::make_shared<const std::vector<std::string>>(std::move(all));
  }

  Diagram run() && {
    const Edge root = product(left_.root_, right_.root_);
    return {std::move(variables_), std::move(nodes_), root, pairs_.all().size()};
  }

 private:
  // A leaf tests a variable below all others.
  static Node top_of(const Diagram& side, const std::vector<std::uint32_t>& places, Edge edge) {
    if (edge >= kLeaf) return {kLeaf, edge, edge};
    Node node = side.nodes_[edge];
    if (!places.empty()) node.variable = places[node.variable];
    return node;
  }

  Edge product(Edge left, Edge right) {
    if (left >= kLeaf && right >= kLeaf) return kLeaf + pairs_.id_of(left - kLeaf, right - kLeaf);
    const std::uint64_t key = std::uint64_t{left} << 32 | right;
    if (const auto found = done_.find(key); found != done_.end()) return found->second;
    job_.tick();
    Node first = top_of(left_, left_places_, left);
    Node second = top_of(right_, right_places_, right);
    const std::uint32_t variable = std::min(first.variable, second.variable);
    if (first.variable != variable) first.low = first.high = left;
    if (second.variable != variable) second.low = second.high = right;
    const Edge low = product(first.low, second.low);
    const Edge high = product(first.high, second.high);
    if (nodes_.size() == kMaxDiagramNodes) fail_diagram_size();
    nodes_.push_back({variable, low, high});
    return done_[key] = static_cast<Edge>(nodes_.size() - 1);
  }

  const Diagram& left_;
  const Diagram& right_;
  BlockPairs& pairs_;
  Job& job_;
  Variables variables_;
  /// Each side's variables among variables_. Empty where they are the same.
  std::vector<std::uint32_t> left_places_;
  std::vector<std::uint32_t> right_places_;
  std::vector<Node> nodes_;
  boost::unordered_map<std::uint64_t, Edge> done_;
};

Diagram Diagram::refine(const Diagram& left, const Diagram& right, BlockPairs& pairs, Job& job) {
  if (left.variables_ != right.variables_) {
    const std::vector<Diagram> copies = in_one_order(std::array{&left, &right}, job);
    if (!copies.empty()) return Refinement(copies[0], copies[1], pairs, job).run();
  }
  return Refinement(left, right, pairs, job).run();
}

void Diagram::renumber(const std::vector<Symbol>& new_ids) {
  const auto renumbered = [&](Edge edge) {
    return edge < kLeaf ? edge : kLeaf + new_ids[edge - kLeaf];
  };
  for (Node& node : nodes_) node = {node.variable, renumbered(node.low), renumbered(node.high)};
  root_ = renumbered(root_);
}

std::string Diagram::letter_name(const std::vector<std::uint32_t>& true_variables) const {
  std::vector<std::string_view> sorted;
  sorted.reserve(true_variables.size());
  for (const std::uint32_t variable : true_variables) sorted.push_back((*variables_)[variable]);
  std::sort(sorted.begin(), sorted.end(), variable_less);
  std::string name = "<";
  for (const std::string_view variable : sorted) {
    if (name.size() > 1) name += ',';
    name += escaped_variable(variable);
  }
  return name + '>';
}

std::vector<std::string> Diagram::names() const {
  // Shortest paths from the root, where only a true variable costs.
  struct Path {
    std::uint32_t cost = kLeaf;
    /// The last node at which the path goes high.
    Edge last_true = kLeaf;
  };
  std::vector<Path> paths(nodes_.size() + size_);
  paths[slot(root_)].cost = 0;
  for (auto index = static_cast<Edge>(nodes_.size()); index-- > 0;) {
    const Path here = paths[index];
    if (Path& low = paths[slot(nodes_[index].low)]; here.cost < low.cost) low = here;
    if (Path& high = paths[slot(nodes_[index].high)]; here.cost + 1 < high.cost) {
      high = {here.cost + 1, index};
    }
  }
  std::vector<std::string> all;
  std::vector<std::uint32_t> true_variables;
  for (Symbol block = 0; block < size_; ++block) {
    true_variables.clear();
    for (Edge at = paths[slot(kLeaf + block)].last_true; at != kLeaf; at = paths[at].last_true) {
      true_variables.push_back(nodes_[at].variable);
    }
    std::reverse(true_variables.begin(), true_variables.end());
    all.push_back(letter_name(true_variables));
  }
  return all;
}

std::optional<Symbol> Diagram::find(std::string_view letter) const {
  std::set<std::string> true_names;
  if (letter.starts_with('<') && letter.ends_with('>')) {
    const std::string_view inside = letter.substr(1, letter.size() - 2);
    if (inside.find_first_of("<> ") != std::string_view::npos) return std::nullopt;
    for (const std::string_view name : split_at(inside, ',')) true_names.emplace(name);
  } else {
    if (letter.find_first_of("<>|() ") != std::string_view::npos) return std::nullopt;
    if (letter.find_first_of("&!") == std::string_view::npos &&
        std::find(variables_->begin(), variables_->end(), letter) == variables_->end()) {
      return std::nullopt;
    }
    const auto literals = split_at(letter, '&');
    for (const std::string_view literal : literals) {
      if (!literal.starts_with('!')) true_names.insert(escaped_variable(literal));
    }
    for (const std::string_view literal : literals) {
      if (literal.starts_with('!') && true_names.contains(escaped_variable(literal.substr(1)))) {
        return std::nullopt;
      }
    }
  }
  Edge at = root_;
  while (at < kLeaf) {
    const Node& node = nodes_[at];
    at = true_names.contains(escaped_variable((*variables_)[node.variable])) ? node.high : node.low;
  }
  return at - kLeaf;
}

std::string Diagram::heading() const {
  // Mata knows a variable by a leading `a`, unless it is told otherwise.
  const bool marked = std::all_of(variables_->begin(), variables_->end(),
                                  [](const std::string& name) { return name.starts_with('a'); });
  return marked ? "@NFA-bits\n" : "@NFA-bits\n%Alphabet-auto\n";
}

std::optional<std::vector<std::vector<std::string>>> Diagram::letters(
    const std::vector<bool>& wanted) const {
  std::vector<bool> leads_to_wanted(nodes_.size());
  leads_to_wanted.insert(leads_to_wanted.end(), wanted.begin(), wanted.end());
  for (Edge index = 0; index < nodes_.size(); ++index) {
    leads_to_wanted[index] =
        leads_to_wanted[slot(nodes_[index].low)] || leads_to_wanted[slot(nodes_[index].high)];
  }
  std::vector<std::vector<std::string>> listed(size_);
  std::size_t count = 0;
  std::vector<std::uint32_t> true_variables;
  const auto walk = [&](const auto& self, Edge at, std::uint32_t variable) -> void {
    if (count > kMaxListedLetters || !leads_to_wanted[slot(at)]) return;
    if (variable == variables_->size()) {
      listed[at - kLeaf].push_back(letter_name(true_variables));
      ++count;
      return;
    }
    const bool tests = at < kLeaf && nodes_[at].variable == variable;
    self(self, tests ? nodes_[at].low : at, variable + 1);
    true_variables.push_back(variable);
    self(self, tests ? nodes_[at].high : at, variable + 1);
    true_variables.pop_back();
  };
  walk(walk, root_, 0);
  if (count > kMaxListedLetters) return std::nullopt;
  return listed;
}

}  // namespace nerode::io
