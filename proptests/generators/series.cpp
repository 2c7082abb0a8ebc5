#include "generators/series.h"

#include <algorithm>
#include <memory>
#include <ostream>

#include "generators/draw.h"
#include "generators/shrink.h"
#include "nerode/testing/generators.h"

namespace nerode::testing {
namespace {

// The shrinks of a case start at the position of the edit that gave it, and wrap around. Starting
// from the top would retry, after each success, all the edits that have just failed.
rc::Shrinkable<Case> shrinkable_case(Case input, const Inputs& inputs, std::size_t position) {
  return rc::shrinkable::shrink(rc::fn::constant(std::move(input)), [=](const Case& parent) {
    const auto edits = std::make_shared<std::vector<Edit>>(simplifications(parent, inputs));
    return rc::seq::mapMaybe(rc::seq::range<std::size_t>(0, edits->size()),
                             [=](std::size_t step) -> rc::Maybe<rc::Shrinkable<Case>> {
                               const std::size_t next = (position + step) % edits->size();
                               Case child = parent;
                               if (!(*edits)[next](child)) return rc::Nothing;
                               return shrinkable_case(std::move(child), inputs, next);
                             });
  });
}

rc::Gen<Case> case_generator(const Inputs& inputs) {
  return [inputs](const rc::Random& random, int size) {
    Dice dice(rc::Random(random).next());
    return shrinkable_case(draw_case(inputs, dice, size), inputs, 0);
  };
}

}  // namespace

Series::Series(Inputs inputs, std::uint64_t seed, std::string_view name)
    : inputs_(std::move(inputs)), seed_(seed) {
  for (const char letter : name) name_hash_ = name_hash_ * 131 + static_cast<unsigned char>(letter);
}

Case Series::at(std::uint64_t number) const {
  const auto size = static_cast<int>(10 + 5 * std::min<std::uint64_t>(number, 18));
  return case_generator(inputs_)(rc::Random({seed_, name_hash_, number, 0}), size).value();
}

Failure Series::shrink(Failure failure, const Trial& trial,
                       std::chrono::duration<double> time) const {
  const auto deadline = std::chrono::steady_clock::now() + time;
  auto candidates = shrinkable_case(failure.input, inputs_, 0).shrinks();
  while (std::chrono::steady_clock::now() < deadline) {
    const auto candidate = candidates.next();
    if (!candidate) break;
    Case input = candidate->value();
    if (auto reason = trial(input)) {
      failure = {std::move(input), std::move(*reason)};
      candidates = candidate->shrinks();
    }
  }
  return failure;
}

rc::Gen<Automaton> automata(const Shape& shape) {
  return rc::gen::map(case_generator({.automata = {shape}, .portable = true}),
                      [](const Case& input) { return input.automata[0]; });
}

rc::Gen<std::pair<Automaton, Automaton>> automaton_pairs(const Shape& shape) {
  return rc::gen::map(
      case_generator({.automata = {shape, shape}, .same_alphabet = true, .portable = true}),
      [](const Case& input) { return std::pair(input.automata[0], input.automata[1]); });
}

}  // namespace nerode::testing

void nerode::showValue(const Automaton& automaton, std::ostream& out) {
  out << testing::describe({.automata = {automaton}});
}
