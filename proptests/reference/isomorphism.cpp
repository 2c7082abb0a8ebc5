#include "reference/isomorphism.h"

#include <algorithm>
#include <cstddef>
#include <stdexcept>
#include <tuple>

#include "reference/reachability.h"

namespace nerode::reference {
namespace {

std::vector<State> breadth_first_order(const Automaton& automaton) {
  std::vector<State> order(automaton.initial.begin(), automaton.initial.end());
  States seen = automaton.initial;
  for (std::size_t at = 0; at < order.size(); ++at) {
    for (const Transition& transition : transitions_from(automaton, order[at])) {
      if (seen.insert(transition.target).second) order.push_back(transition.target);
    }
  }
  return order;
}

// Colours are numbers that any isomorphism preserves.
using Colouring = std::map<State, std::size_t>;
// A state's colour, and the direction, label and other end's colour of each of its transitions.
using Surroundings = std::pair<std::size_t, std::multiset<std::tuple<bool, Word, std::size_t>>>;

Colouring colour_by_role(const Automaton& automaton) {
  Colouring colours;
  for (const State& state : automaton.states) {
    colours[state] = 2 * automaton.initial.count(state) + automaton.final.count(state);
  }
  return colours;
}

Colouring recolour(const Automaton& automaton, const Colouring& colours,
                   std::map<Surroundings, std::size_t>& palette) {
  std::map<State, Surroundings> around;
  for (const auto& [state, colour] : colours) around[state].first = colour;
  for (const auto& [source, label, target] : automaton.transitions) {
    around[source].second.emplace(true, label, colours.at(target));
    around[target].second.emplace(false, label, colours.at(source));
  }
  Colouring result;
  for (const auto& [state, surroundings] : around) {
    result[state] = palette.emplace(surroundings, palette.size()).first->second;
  }
  return result;
}

std::multiset<std::size_t> colour_census(const Colouring& colours) {
  std::multiset<std::size_t> census;
  for (const auto& entry : colours) census.insert(entry.second);
  return census;
}

// Tells states apart by their surroundings for as long as that helps. Then tries each image for
// one state that still shares its colour.
std::optional<StateMap> match_colours(const Automaton& left, Colouring left_colours,
                                      const Automaton& right, Colouring right_colours) {
  for (std::size_t count = 0;;) {
    std::map<Surroundings, std::size_t> palette;
    left_colours = recolour(left, left_colours, palette);
    right_colours = recolour(right, right_colours, palette);
    if (colour_census(left_colours) != colour_census(right_colours)) return std::nullopt;
    if (palette.size() == count) break;
    count = palette.size();
  }

  std::map<std::size_t, std::vector<State>> images;
  for (const auto& [state, colour] : right_colours) images[colour].push_back(state);
  StateMap guess;
  std::map<std::size_t, std::size_t> taken;
  for (const auto& [state, colour] : left_colours) guess[state] = images[colour][taken[colour]++];
  if (is_isomorphism(left, right, guess)) return guess;

  for (const auto& [state, colour] : left_colours) {
    if (images[colour].size() == 1) continue;
    for (const State& image : images[colour]) {
      Colouring left_choice = left_colours;
      Colouring right_choice = right_colours;
      left_choice[state] = right_choice[image] = images.size();
      if (auto found = match_colours(left, left_choice, right, right_choice)) return found;
    }
    break;
  }
  return std::nullopt;
}

}  // namespace

Automaton map_states(const Automaton& automaton, const StateMap& image) {
  Automaton result{.alphabet = automaton.alphabet};
  for (const State& state : automaton.states) result.states.insert(image.at(state));
  for (const State& state : automaton.initial) result.initial.insert(image.at(state));
  for (const State& state : automaton.final) result.final.insert(image.at(state));
  for (const auto& [source, label, target] : automaton.transitions) {
    result.transitions.insert({image.at(source), label, image.at(target)});
  }
  return result;
}

bool is_renaming(const Automaton& automaton, const StateMap& map) {
  States domain;
  States range;
  for (const auto& [state, image] : map) {
    domain.insert(state);
    range.insert(image);
  }
  return domain == automaton.states && range.size() == domain.size();
}

Automaton rename_states(const Automaton& automaton, const StateMap& bijection) {
  if (!is_renaming(automaton, bijection)) {
    throw std::invalid_argument("the renaming is not a bijection from the automaton's states");
  }
  return map_states(automaton, bijection);
}

Automaton rename_canonically(const Automaton& automaton) {
  StateMap names;
  for (const State& state : automaton.states) {
    const std::size_t position = names.size();
    names[state] = automaton.states.size() <= 26 ? State(1, static_cast<char>('A' + position))
                                                 : tuple_name({std::to_string(position + 1)});
  }
  return rename_states(automaton, names);
}

Automaton number_breadth_first(const Automaton& automaton) {
  StateMap names;
  States accessible;
  for (const State& state : breadth_first_order(automaton)) {
    names[state] = 'q' + std::to_string(accessible.size());
    accessible.insert(state);
  }
  return rename_states(restrict_states(automaton, accessible), names);
}

bool equal(const Automaton& left, const Automaton& right) {
  return left.states == right.states && left.initial == right.initial &&
         left.final == right.final && left.transitions == right.transitions;
}

bool is_isomorphism(const Automaton& left, const Automaton& right, const StateMap& map) {
  return is_renaming(left, map) && equal(map_states(left, map), right);
}

std::optional<StateMap> find_isomorphism(const Automaton& left, const Automaton& right) {
  return match_colours(left, colour_by_role(left), right, colour_by_role(right));
}

bool isomorphic(const Automaton& left, const Automaton& right) {
  return find_isomorphism(left, right).has_value();
}

}  // namespace nerode::reference
