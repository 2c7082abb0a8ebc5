#include "ops/simplify/strong_bridges.h"

namespace nerode::simplification {

StrongBridges::StrongBridges(const TwoWayMoves& graph, Job& job)
    : graph_(graph),
      job_(job),
      is_bridge_(job.zeroed<bool>(graph.tables[kForward].size())),
      place_(graph.tables[kForward].num_states(), kNoState) {}

void StrongBridges::find(State root, const Buffer<bool> (&hidden)[2]) {
  job_.trace("simplify/bridges");
  for (const auto& [side, other] : {std::pair(kForward, kBackward), {kBackward, kForward}}) {
    number_from(root, side, hidden[side]);
    const MoveTable& incoming = graph_.tables[other];
    for (auto place = static_cast<std::uint32_t>(nodes_.size()); --place > 0;) {
      const Node node = nodes_[place];
      std::uint32_t least = place;
      job_.tick(incoming.row(node.state).size());
      for (const Move& move : incoming.row(node.state)) {
        if (hidden[other][&move - incoming.all().data()]) continue;
        const std::uint32_t from = place_[move.target];
        if (from == node.parent) continue;
        least = std::min(least, from < place ? from : least_semidominator(from, place));
      }
      if (least == place) {
        Transition bridge{nodes_[node.parent].state, kEpsilon, node.state};
        if (side == kBackward) std::swap(bridge.source, bridge.target);
        is_bridge_[graph_.index(kForward, bridge)] = true;
      }
      nodes_[place].least = std::min(least, node.parent);
    }
    for (const Node& node : nodes_) place_[node.state] = kNoState;
  }
}

// Until the search ends, a node's `least` is the next move to try.
void StrongBridges::number_from(State root, Side side, const Buffer<bool>& hidden) {
  const MoveTable& table = graph_.tables[side];
  nodes_.clear();
  const auto enter = [&](State state, std::uint32_t parent) {
    place_[state] = static_cast<std::uint32_t>(nodes_.size());
    nodes_.push_back({state, parent, parent, table.offsets()[state]});
    return place_[state];
  };
  for (std::uint32_t place = enter(root, kNoState); place != kNoState; job_.tick()) {
    Node& node = nodes_[place];
    if (node.least == table.offsets()[node.state + 1]) {
      place = node.parent;
      continue;
    }
    const std::uint32_t move = node.least++;
    const State next = table.all()[move].target;
    if (!hidden[move] && place_[next] == kNoState) place = enter(next, place);
  }
}

// Over `from` and those of its ancestors whose places are above `above`.
std::uint32_t StrongBridges::least_semidominator(std::uint32_t from, std::uint32_t above) {
  for (std::uint32_t place = from; nodes_[place].ancestor > above; place = nodes_[place].ancestor) {
    path_.push_back(place);
  }
  for (; !path_.empty(); path_.pop_back()) {
    Node& node = nodes_[path_.back()];
    node.least = std::min(node.least, nodes_[node.ancestor].least);
    node.ancestor = nodes_[node.ancestor].ancestor;
  }
  return nodes_[from].least;
}

}  // namespace nerode::simplification
