#include "nerode/ops/convert.h"

#include "properties/framework/property.h"

namespace nerode::testing {

NERODE_PROPERTY(convert, dfa_round_trip, {.automata = {kDfa.wide()}}) {
  const Automaton& automaton = input.automata[0];
  const Automaton back = to_automaton(to_dfa(automaton, input.context), input.context);
  NERODE_EXPECT(back.moves() == automaton.moves());
  NERODE_EXPECT(back.initial_states() == automaton.initial_states());
  NERODE_EXPECT(back.final_states() == automaton.final_states());
}

}  // namespace nerode::testing
