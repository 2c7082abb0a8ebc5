#include "reference/combine.h"

#include "reference/epsilon.h"
#include "reference/isomorphism.h"
#include "reference/minimize.h"
#include "reference/reachability.h"
#include "reference/subsets.h"

namespace nerode::reference {
namespace {

Automaton tagged(const std::string& tag, const Automaton& automaton) {
  StateMap names;
  for (const State& state : automaton.states) names[state] = tuple_name({tag, state});
  return rename_states(automaton, names);
}

// For automata with no state in common.
Automaton overlay(Automaton left, const Automaton& right) {
  left.transitions.insert(right.transitions.begin(), right.transitions.end());
  return {set_union(left.states, right.states), set_union(left.alphabet, right.alphabet),
          set_union(left.initial, right.initial), set_union(left.final, right.final),
          left.transitions};
}

Automaton overlay_in_sequence(const Automaton& first, const Automaton& second) {
  Automaton result = overlay(first, second);
  result.initial = first.initial;
  result.final = second.final;
  for (const State& end : first.final) {
    for (const State& start : second.initial) result.add(end, {}, start);
  }
  return result;
}

States state_pairs(const States& left, const States& right) {
  States pairs;
  for (const State& p : left) {
    for (const State& q : right) pairs.insert(tuple_name({p, q}));
  }
  return pairs;
}

// Both sides move on the symbols of `together`, and one alone on any other label.
Automaton product_on(const Symbols& together, const Automaton& left_fa, const Automaton& right_fa) {
  const Automaton left = as_efa(left_fa);
  const Automaton right = as_efa(right_fa);
  Automaton product{state_pairs(left.states, right.states),
                    set_union(left.alphabet, right.alphabet),
                    state_pairs(left.initial, right.initial), state_pairs(left.final, right.final)};
  const auto is_joint = [&](const Word& label) {
    return !label.empty() && together.contains(label.front());
  };
  for (const auto& [p, label, next_p] : left.transitions) {
    for (const State& q : right.states) {
      for (const State& next_q : is_joint(label) ? targets(right, q, label) : States{q}) {
        product.add(tuple_name({p, q}), label, tuple_name({next_p, next_q}));
      }
    }
  }
  for (const auto& [q, label, next_q] : right.transitions) {
    if (is_joint(label)) continue;
    for (const State& p : left.states) {
      product.add(tuple_name({p, q}), label, tuple_name({p, next_q}));
    }
  }
  return product;
}

}  // namespace

Automaton complement(const Automaton& automaton) {
  Automaton dfa = determinize_complete(automaton);
  dfa.final = set_difference(dfa.states, dfa.final);
  return dfa;
}

Automaton unite(const Automaton& left, const Automaton& right) {
  return overlay(tagged("1", left), tagged("2", right));
}

Automaton synchronous_product(const Automaton& left, const Automaton& right) {
  return product_on(set_union(left.alphabet, right.alphabet), left, right);
}

Automaton synchronised_product(const Automaton& left, const Automaton& right) {
  return product_on(set_intersection(left.alphabet, right.alphabet), left, right);
}

Automaton asynchronous_product(const Automaton& left, const Automaton& right) {
  return product_on({}, left, right);
}

Automaton intersect(const Automaton& left, const Automaton& right) {
  return synchronous_product(left, right);
}

Automaton difference(const Automaton& left, const Automaton& right) {
  return intersect(left, complement(with_symbols(right, left.alphabet)));
}

Automaton concatenate(const Automaton& left, const Automaton& right) {
  return overlay_in_sequence(tagged("1", left), tagged("2", right));
}

Automaton power(const Automaton& automaton, std::size_t exponent) {
  Automaton result{{"0"}, automaton.alphabet, {"0"}, {"0"}};
  for (std::size_t copy = 1; copy <= exponent; ++copy) {
    result = overlay_in_sequence(result, tagged(std::to_string(copy), automaton));
  }
  return result;
}

Automaton star(const Automaton& automaton) {
  const State hub = fresh_name("s", automaton.states);
  Automaton result = automaton;
  result.states.insert(hub);
  result.initial = result.final = {hub};
  for (const State& start : automaton.initial) result.add(hub, {}, start);
  for (const State& end : automaton.final) result.add(end, {}, hub);
  return result;
}

Automaton reverse(const Automaton& automaton) {
  Automaton result{automaton.states, automaton.alphabet, automaton.final, automaton.initial};
  for (const auto& [source, label, target] : automaton.transitions) {
    result.add(target, {label.rbegin(), label.rend()}, source);
  }
  return result;
}

bool is_subset_by_complement(const Automaton& left, const Automaton& right) {
  return is_empty(difference(left, right));
}

bool equivalent_by_minimal_dfas(const Automaton& left, const Automaton& right) {
  return isomorphic(table_filling(with_symbols(left, right.alphabet)),
                    table_filling(with_symbols(right, left.alphabet)));
}

}  // namespace nerode::reference
