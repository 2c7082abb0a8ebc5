#include "workloads/checks.h"

#include <algorithm>
#include <stdexcept>
#include <tuple>
#include <utility>

#include "checker/checker.h"
#include "nerode/core/builder.h"
#include "reference/combine.h"
#include "reference/convert.h"
#include "reference/homomorphism.h"
#include "reference/regex.h"

namespace nerode::bench {
namespace {

using Figure = std::optional<std::size_t>;
using Given = const Operands&;
using Made = const Result&;

const Automaton& built(Made result) { return result.automaton.value(); }
std::string unless(bool holds, const char* fault) { return holds ? "" : fault; }

Figure no_figure(Made /*result*/) { return std::nullopt; }
Figure state_count(Made result) { return built(result).num_states(); }
Figure move_count(Made result) { return built(result).num_transitions(); }
Figure yes_or_no(Made result) { return result.answer.value() ? 1 : 0; }
Figure witness_length(Made result) { return result.witness.value_or(Word()).size(); }
Figure subset_count(Made result) { return result.from_library ? Figure() : state_count(result); }

// foma's minimiser keeps unreachable states. In a result of nerode's they would be a fault.
Automaton reachable_part(Made result) {
  const Automaton& automaton = built(result);
  if (!result.from_library) return automaton;
  const StateSet kept = checker::reachable_states(automaton);
  if (kept.all()) return automaton;
  std::vector<State> id(automaton.num_states());
  AutomatonBuilder builder(automaton.alphabet());
  for_each_state(kept, [&](State state) { id[state] = builder.add_state(); });
  for_each_state(kept, [&](State state) {
    if (automaton.initial_states()[state]) builder.add_initial(id[state]);
    if (automaton.is_final(state)) builder.add_final(id[state]);
    for (const Move move : automaton.moves(state)) {
      builder.add_move(id[state], move.label, id[move.target]);
    }
  });
  return std::move(builder).build();
}

// Some libraries give no state at all for the empty language.
Figure minimal_count(Made result) {
  return std::max<std::size_t>(reachable_part(result).num_states(), 1);
}

template <checker::Verdict (*kCheck)(checker::Operand, checker::Operand)>
std::string of_one(Given in, Made result) {
  return kCheck(in.automata[0], built(result)).reason;
}

template <checker::Verdict (*kCheck)(checker::Operand, checker::Operand, checker::Operand)>
std::string of_two(Given in, Made result) {
  return kCheck(in.automata[0], in.automata[1], built(result)).reason;
}

constexpr auto same_language = of_one<checker::check_language>;

std::string minimal_fault(Given in, Made result) {
  const Automaton dfa = reachable_part(result);
  return checker::check_minimize(in.explodes ? dfa : in.automata[0], dfa,
                                 checker::DeadState::absent)
      .reason;
}

std::string minimum_state_fault(Given in, Made result) {
  return checker::check_minimize(in.automata[0], built(result), checker::DeadState::complete)
      .reason;
}

std::string complete_fault(Given in, Made result) {
  const Automaton& dfa = built(result);
  if (dfa.num_transitions() != dfa.num_states() * in.automata[0].alphabet().size()) {
    return "a move is missing";
  }
  return checker::check_determinize(in.automata[0], dfa).reason;
}

std::string efa_fault(Given in, Made result) {
  return built(result).has_string_labels() ? "a string label is left" : same_language(in, result);
}

// Compares with the language that the reference constructs.
template <class Construct>
std::string like_reference(Given in, Made result, Construct construct) {
  const reference::Automaton model = construct(reference::to_reference(in.automata.front()),
                                               reference::to_reference(in.automata.back()));
  return checker::check_language(reference::to_engine(model), built(result)).reason;
}

template <reference::Automaton (*kMap)(const reference::Automaton&, const reference::Homomorphism&)>
std::string mapped_fault(Given in, Made result) {
  return like_reference(in, result, [](const auto& left, const auto& /*right*/) {
    return kMap(left, benchmark_homomorphism<reference::Homomorphism>());
  });
}

std::string power_fault(Given in, Made result) {
  return like_reference(in, result, [](const auto& left, const auto& /*right*/) {
    return reference::power(left, kExponent);
  });
}

std::string expression_fault(Given in, Made result) {
  const reference::Automaton parsed = reference::from_regex(reference::parse_regex(result.text));
  return checker::check_language(in.automata[0], reference::to_engine(parsed)).reason;
}

template <StateSet (*kStates)(checker::Operand)>
std::string states_fault(Given in, Made result) {
  std::vector<State> expected;
  for_each_state(kStates(in.automata[0]), [&](State state) { expected.push_back(state); });
  return unless(result.numbers == expected, "these are not the right states");
}

std::string planted_fault(Given in, Made result) {
  return unless(result.numbers == in.planted, "these are not the planted states");
}

std::string pumping_fault(Given in, Made result) {
  const std::vector<std::uint32_t>& parts = result.numbers;
  return unless(parts.size() == 3 && parts[0] + parts[1] + parts[2] == in.word.size() &&
                    parts[1] > 0 && in.planted[parts[0]] == in.planted[parts[0] + parts[1]],
                "the middle part is no loop");
}

bool accepts_witness(const Automaton& automaton, Made result) {
  checker::Spelling word;
  for (const Symbol symbol : result.witness.value()) word.push_back(result.alphabet.name(symbol));
  return checker::accepts(automaton, word);
}

constexpr const char* kBadWitness = "the witness does not refute the claim";

// Where the answer is known, the figure has been compared with it.
std::string known_answer(Given in, Made /*result*/) {
  return unless(in.expected.has_value(), "the workload has no known answer");
}

std::string empty_fault(Given in, Made result) {
  if (!result.witness) return known_answer(in, result);
  return unless(accepts_witness(in.automata[0], result), kBadWitness);
}

std::string universal_fault(Given in, Made result) {
  if (!result.witness) return known_answer(in, result);
  return unless(!accepts_witness(in.automata[0], result), kBadWitness);
}

template <bool kBothWays>
std::string inclusion_fault(Given in, Made result) {
  const Automaton& left = in.automata[0];
  const Automaton& right = in.automata[1];
  if (result.witness) {
    const bool in_left = accepts_witness(left, result);
    return unless(in_left != accepts_witness(right, result) && (in_left || kBothWays), kBadWitness);
  }
  if (in.expected) return "";
  const auto word = kBothWays ? checker::equivalence_counterexample(left, right)
                              : checker::subset_counterexample(left, right);
  return unless(result.answer == !word, "the checker gives the other answer");
}

std::string distinguish_fault(Given in, Made result) {
  const auto accepted_from = [&](State state) {
    Automaton::Parts parts = in.automata[0].parts();
    parts.initial.reset().set(state);
    return accepts_witness(Automaton(std::move(parts)), result);
  };
  return unless(result.witness && accepted_from(0) != accepted_from(1), kBadWitness);
}

// Readers choose their own minterms and state ids, so only the graph's counts can be compared.
std::string shape_fault(Given in, Made result) {
  const auto shape = [](const Automaton& automaton) {
    std::vector<State> last_source(automaton.num_states(), kNoState);
    std::size_t edges = 0;
    for (State state = 0; state < automaton.num_states(); ++state) {
      for (const Move move : automaton.moves(state)) {
        edges += std::exchange(last_source[move.target], state) != state;
      }
    }
    return std::tuple(edges, automaton.initial_states().count(), automaton.final_states().count());
  };
  return unless(shape(in.automata[0]) == shape(built(result)),
                "the edges, the initial states or the final states differ in number");
}

std::string text_fault(Given in, Made result) {
  if (built(result).num_transitions() != in.automata[0].num_transitions()) {
    return "the number of moves has changed";
  }
  return same_language(in, result);
}

constexpr Check kChecks[] = {
    {"determinize", subset_count, of_one<checker::check_determinize>},
    {"minimize", minimal_count, minimal_fault},
    {"determinize-minimize", minimal_count, minimal_fault},
    {"process", minimal_count, minimal_fault},
    {"trim", no_figure, of_one<checker::check_trim>},
    {"reachable", no_figure, states_fault<checker::reachable_states>},
    {"live", no_figure, states_fault<checker::live_states>},
    {"empty", yes_or_no, empty_fault},
    {"to-efa", state_count, efa_fault},
    {"remove-epsilon", no_figure, of_one<checker::check_remove_epsilon>},
    {"all-subsets", state_count, of_one<checker::check_determinize>},
    {"complete", state_count, complete_fault},
    {"wsfa", state_count, complete_fault},
    {"minimum-state", state_count, minimum_state_fault},
    {"classes", state_count, minimum_state_fault},
    {"quotient", state_count, same_language},
    {"kind", yes_or_no, known_answer},
    {"simplify", move_count, same_language},
    {"simplified", yes_or_no, known_answer},
    {"rename", state_count, same_language},
    {"reduce-bisimulation", state_count, same_language},
    {"reduce-simulation", state_count, same_language},
    {"simulation-forward", no_figure, planted_fault},
    {"simulation-backward", no_figure, planted_fault},
    {"complement", no_figure, of_one<checker::check_complement>},
    {"union", no_figure, of_two<checker::check_union>},
    {"intersect", no_figure, of_two<checker::check_intersect>},
    {"difference", no_figure, of_two<checker::check_difference>},
    {"product-synchronised", no_figure,
     [](Given in, Made result) {
       return like_reference(in, result, reference::synchronised_product);
     }},
    {"product-asynchronous", no_figure,
     [](Given in, Made result) {
       return like_reference(in, result, reference::asynchronous_product);
     }},
    {"concat", no_figure, of_two<checker::check_concat>},
    {"power", no_figure, power_fault},
    {"star", no_figure, of_one<checker::check_star>},
    {"reverse", no_figure, of_one<checker::check_reverse>},
    {"image", no_figure, mapped_fault<reference::image>},
    {"preimage", no_figure, mapped_fault<reference::preimage>},
    {"from-regex", no_figure, of_one<checker::check_star>},
    {"to-regex", no_figure, expression_fault},
    {"universal", yes_or_no, universal_fault},
    {"subset", yes_or_no, inclusion_fault<false>},
    {"equivalent", yes_or_no, inclusion_fault<true>},
    {"equal", yes_or_no, known_answer},
    {"isomorphic", yes_or_no, known_answer},
    {"distinguish", witness_length, distinguish_fault},
    {"accepts", yes_or_no, known_answer},
    {"states-after", no_figure,
     [](Given in, Made result) {
       return unless(result.numbers == std::vector{in.planted.back()}, "the word leads elsewhere");
     }},
    {"path", no_figure, planted_fault},
    {"pump", no_figure, pumping_fault},
    {"read", no_figure, text_fault},
    {"write", no_figure, text_fault},
    {"read-bits", no_figure, shape_fault},
    {"stream", yes_or_no, known_answer},
    {"stream-copy", yes_or_no, known_answer},
    {"random-access", yes_or_no, known_answer},
};

}  // namespace

const Check& check_of(std::string_view operation) {
  for (const Check& check : kChecks) {
    if (check.operation == operation) return check;
  }
  throw std::out_of_range("no check for the operation " + std::string(operation));
}

}  // namespace nerode::bench
