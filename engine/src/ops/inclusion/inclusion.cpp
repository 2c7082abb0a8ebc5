#include "nerode/ops/inclusion.h"

#include <utility>

#include "containers/blocks.h"
#include "graph/class_nfa.h"
#include "graph/dfa_storage.h"
#include "kernels/antichains/tiny_antichains.h"
#include "kernels/pairs/refutation.h"
#include "nerode/detail/tuning.h"
#include "nerode/ops/convert.h"
#include "nerode/ops/epsilon.h"
#include "ops/inclusion/every_word.h"
#include "ops/inclusion/portfolio.h"
#include "ops/minimize_nfa/strategies.h"

namespace nerode {
namespace {

std::string_view activity_of(Question question) {
  return question == Question::equivalence ? "equivalent" : "subset";
}

Nfa as_search_operand(const Automaton& automaton, const Context& context) {
  const bool is_nfa = !automaton.has_epsilon_moves() && !automaton.has_string_labels();
  return is_nfa ? Nfa(automaton) : remove_epsilon(automaton, context);
}

bool have_same_structure(const Nfa& left, const Nfa& right) {
  return left.initial_states() == right.initial_states() &&
         left.final_states() == right.final_states() && left.moves() == right.moves();
}

// Returns whether it decided, and then has set `word`.
bool decide_small(const Nfa& left, const Nfa& right, Question question, std::optional<Word>& word,
                  Job& job) {
  if (!decide_tiny(left, right, word, job)) return false;
  if (question == Question::containment) return true;
  std::optional<Word> other;
  if (!decide_tiny(right, left, other, job)) return false;
  if (other && (!word || other->size() < word->size())) word = std::move(other);
  return true;
}

// An NFA that is compared with a DFA seldom has many more subsets than that has states.
std::optional<Dfa> determinize_like(const Automaton& nfa, const Automaton& dfa, const Job& job) {
  std::optional<Dfa> result;
  const auto failure = catch_space_limit(
      [&] { result = determinize_up_to(nfa, 4 * dfa.num_states(), job.context()); });
  return failure ? std::nullopt : std::move(result);
}

// Whether an initial state simulates Σ*: it lies in a set of final states, each of which has a move
// into the set on every symbol. A few sweeps look for the greatest such set.
bool simulates_every_word(const Automaton& automaton, Job& job) {
  const std::size_t symbols = automaton.alphabet().size();
  StateSet safe = automaton.final_states();
  const auto stays_safe = [&](State state) {
    const auto row = automaton.moves(state);
    job.tick(1 + row.size());
    std::size_t covered = 0;
    for (const auto [label, target] : row) covered += label == covered && safe[target] ? 1 : 0;
    return covered >= symbols;
  };
  // Where the answer is no, the initial states often show it.
  for_each_state(automaton.initial_states(),
                 [&](State state) { safe[state] = safe[state] && stays_safe(state); });
  for (std::size_t sweep = 0; sweep < job.tuning().kernels.backward_sweeps; ++sweep) {
    if (!safe.intersects(automaton.initial_states())) return false;
    const Blocks members = to_blocks(safe);
    std::size_t lost = 0;
    for (std::size_t block = 0; block < members.size(); ++block) {
      for_each_bit(members[block], 64 * block, [&](State state) {
        if (stays_safe(state)) return;
        safe.reset(state);
        ++lost;
      });
    }
    if (lost == 0) return true;
  }
  return false;
}

// The operands have the same alphabet.
std::optional<Word> refute_question(const Automaton& first, const Automaton& second,
                                    Question question, Witness witness, Job& job) {
  const Context& context = job.context();
  const Nfa left = as_search_operand(first, context);
  const Nfa right = as_search_operand(second, context);
  if (have_same_structure(left, right)) return std::nullopt;
  if (std::optional<Word> word; decide_small(left, right, question, word, job)) return word;

  const bool right_is_dfa = is_deterministic(right, context);
  if (question == Question::containment) {
    if (right_is_dfa) return refute_by_pairs(left, right, job);
  } else if (const bool left_is_dfa = is_deterministic(left, context);
             left_is_dfa || right_is_dfa) {
    const Nfa& dfa = left_is_dfa ? left : right;
    const Nfa& rest = left_is_dfa ? right : left;
    const auto other = left_is_dfa && right_is_dfa ? pack_deterministic(rest, job)
                                                   : determinize_like(rest, dfa, job);
    if (other) {
      return refute_by_pairs(pack_deterministic(dfa, job), *other, question, job);
    }
  }
  return refute_by_portfolio(trim_nfa(left, context), trim_nfa(right, context), question, witness,
                             job);
}

Decision decide_question(const Automaton& left, const Automaton& right, Question question,
                         Witness witness, const Context& context) {
  Job job(context, activity_of(question));
  if (left.alphabet() == right.alphabet()) {
    return {left.alphabet(), refute_question(left, right, question, witness, job)};
  }
  const auto [first, second] = with_common_alphabet(left, right, context);
  return {first.alphabet(), refute_question(first, second, question, witness, job)};
}

Decision decide_question(const Dfa& left, const Dfa& right, Question question,
                         const Context& context) {
  if (left.alphabet() != right.alphabet()) {
    return decide_question(to_automaton(left, context), to_automaton(right, context), question,
                           Witness::shortest, context);
  }
  Job job(context, activity_of(question));
  return {left.alphabet(), refute_by_pairs(left, right, question, job)};
}

}  // namespace

Decision subset(const Automaton& left, const Automaton& right, Witness witness,
                const Context& context) {
  return decide_question(left, right, Question::containment, witness, context);
}

Decision subset(const Automaton& left, const Automaton& right, const Context& context) {
  return subset(left, right, Witness::any, context);
}

Decision subset(const Dfa& left, const Dfa& right, const Context& context) {
  return decide_question(left, right, Question::containment, context);
}

Decision equivalent(const Automaton& left, const Automaton& right, Witness witness,
                    const Context& context) {
  return decide_question(left, right, Question::equivalence, witness, context);
}

Decision equivalent(const Automaton& left, const Automaton& right, const Context& context) {
  return equivalent(left, right, Witness::any, context);
}

Decision equivalent(const Dfa& left, const Dfa& right, const Context& context) {
  return decide_question(left, right, Question::equivalence, context);
}

Decision universal(const Automaton& automaton, Witness witness, const Context& context) {
  Job job(context, "universal");
  if (simulates_every_word(automaton, job)) {
    job.trace("inclusion/safe-states");
    return {automaton.alphabet(), std::nullopt};
  }
  const Automaton all = every_word_over(automaton.alphabet());
  return {all.alphabet(), refute_question(all, automaton, Question::containment, witness, job)};
}

Decision universal(const Automaton& automaton, const Context& context) {
  return universal(automaton, Witness::any, context);
}

}  // namespace nerode
