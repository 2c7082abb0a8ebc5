// Algebraic laws. They need no reference, and so they can take larger automata.
#include "nerode/ops/bisimulation.h"
#include "nerode/ops/boolean.h"
#include "nerode/ops/complete.h"
#include "nerode/ops/convert.h"
#include "nerode/ops/determinize.h"
#include "nerode/ops/epsilon.h"
#include "nerode/ops/isomorphism.h"
#include "nerode/ops/kinds.h"
#include "nerode/ops/minimize.h"
#include "nerode/ops/product.h"
#include "nerode/ops/rational.h"
#include "nerode/ops/reachability.h"
#include "nerode/ops/rename.h"
#include "nerode/ops/reverse.h"
#include "nerode/ops/simplify.h"
#include "properties/operations/support.h"

namespace nerode::testing {
namespace {

using UnaryOperation = Automaton (*)(const Automaton&, const Context&);

Automaton negated(const Automaton& automaton, const Context& context) {
  return to_automaton(complement(automaton, context), context);
}

Automaton epsilon_free(const Automaton& automaton, const Context& context) {
  return remove_epsilon(automaton, context);
}

Automaton determinized(const Automaton& automaton, const Context& context) {
  return to_automaton(determinize(automaton, context), context);
}

Automaton minimized(const Automaton& automaton, const Context& context) {
  return to_automaton(canonical(automaton, context), context);
}

Automaton made_well_specified(const Automaton& automaton, const Context& context) {
  return to_automaton(well_specified(automaton, context), context);
}

}  // namespace

NERODE_PROPERTY(law, de_morgan, {.automata = {kFa, kFa}, .same_alphabet = true}) {
  const Context& context = input.context;
  const Automaton& a = input.automata[0];
  const Automaton& b = input.automata[1];
  const Automaton not_a = negated(a, context);
  const Automaton not_b = negated(b, context);
  NERODE_EXPECT(same_language(negated(unite(a, b, context), context),
                              intersect(not_a, not_b, context), context));
  NERODE_EXPECT(same_language(negated(intersect(a, b, context), context),
                              unite(not_a, not_b, context), context));
  NERODE_EXPECT(same_language(difference(a, b, context), intersect(a, not_b, context), context));
}

NERODE_PROPERTY(law, double_complement, {.automata = {kEfa.wide().up_to(129)}}) {
  const Automaton& a = input.automata[0];
  NERODE_EXPECT(minimize(complement(complement(a, input.context), input.context), input.context) ==
                canonical(a, input.context));
}

NERODE_PROPERTY(law, double_reversal, {.automata = {kFa.wide()}}) {
  const Automaton& a = input.automata[0];
  NERODE_EXPECT(equal(reverse(reverse(a, input.context), input.context), a, input.context));
}

NERODE_PROPERTY(law, brzozowski_equals_refinement, {.automata = {kFa.up_to(8)}}) {
  const Context& context = input.context;
  const Automaton backward = determinized(reverse(input.automata[0], context), context);
  NERODE_EXPECT(determinize(reverse(backward, context), context) ==
                canonical(input.automata[0], context));
}

NERODE_PROPERTY(law, idempotence, {.automata = {kFa.up_to(10)}}) {
  for (const UnaryOperation operation : std::initializer_list<UnaryOperation>{
           trim, simplify, complete, rename_canonically, reduce_by_bisimulation, epsilon_free,
           determinized, minimized, made_well_specified}) {
    const Automaton once = operation(input.automata[0], input.context);
    NERODE_EXPECT(equal(operation(once, input.context), once, input.context));
  }
}

NERODE_PROPERTY(law, invariance_under_renaming,
                {.automata = {kFa.up_to(8), kEfa}, .numbers = {kAnyNumber}}) {
  const Context& context = input.context;
  const Automaton& a = input.automata[0];
  const Automaton renamed = shuffled(a, input.numbers[0]);
  NERODE_EXPECT(determinize(renamed, context) == determinize(a, context));
  NERODE_EXPECT(kind_of(renamed, context) == kind_of(a, context));
  NERODE_EXPECT(is_simplified(renamed, context) == is_simplified(a, context));
  for (const UnaryOperation operation :
       std::initializer_list<UnaryOperation>{trim, complete, reverse, star, reduce_by_bisimulation,
                                             epsilon_free, negated, made_well_specified}) {
    NERODE_EXPECT(find_isomorphism(operation(renamed, context), operation(a, context), context));
  }
  NERODE_EXPECT(find_isomorphism(intersect(renamed, input.automata[1], context),
                                 intersect(a, input.automata[1], context), context));
}

NERODE_PROPERTY(law, products_commute, {.automata = {kEfa.up_to(8), kEfa.up_to(8)}}) {
  const Automaton& a = input.automata[0];
  const Automaton& b = input.automata[1];
  for (const ProductKind kind :
       {ProductKind::synchronous, ProductKind::synchronised, ProductKind::asynchronous}) {
    NERODE_EXPECT(find_isomorphism(product(a, b, kind, input.context),
                                   product(b, a, kind, input.context), input.context));
  }
}

NERODE_PROPERTY(law, distributivity, {.automata = {kFa.up_to(4), kFa.up_to(4), kFa.up_to(4)}}) {
  const Context& context = input.context;
  const Automaton& a = input.automata[0];
  const Automaton& b = input.automata[1];
  const Automaton& c = input.automata[2];
  for (const auto times : {intersect, concatenate}) {
    NERODE_EXPECT(same_language(times(a, unite(b, c, context), context),
                                unite(times(a, b, context), times(a, c, context), context),
                                context));
  }
}

NERODE_PROPERTY(law, reversal_turns_catenation_round, {.automata = {kFa.up_to(5), kFa.up_to(5)}}) {
  const Context& context = input.context;
  const Automaton& a = input.automata[0];
  const Automaton& b = input.automata[1];
  NERODE_EXPECT(same_language(reverse(concatenate(a, b, context), context),
                              concatenate(reverse(b, context), reverse(a, context), context),
                              context));
}

NERODE_PROPERTY(law, star_unfolds, {.automata = {kFa.up_to(5)}}) {
  const Context& context = input.context;
  const Automaton& a = input.automata[0];
  const Automaton closure = star(a, context);
  NERODE_EXPECT(same_language(star(closure, context), closure, context));
  NERODE_EXPECT(same_language(
      unite(power(a, 0, context), concatenate(a, closure, context), context), closure, context));
}

NERODE_PROPERTY(law, exponents_add, {.automata = {kFa.up_to(3)}, .numbers = {3, 3}}) {
  const Context& context = input.context;
  const Automaton& a = input.automata[0];
  const std::size_t i = input.numbers[0];
  const std::size_t j = input.numbers[1];
  NERODE_EXPECT(same_language(concatenate(power(a, i, context), power(a, j, context), context),
                              power(a, i + j, context), context));
}

}  // namespace nerode::testing
