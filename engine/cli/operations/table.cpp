// The one list of operations.
#include <limits>

#include "command/options.h"
#include "operations/operations.h"

namespace nerode::cli {
namespace {

constexpr Operands kOneAutomaton = {"[FILE]", 1};

// clang-format off
std::vector<OperationGroup> make_operation_table() {
  using namespace option;
  return {
    {"Make an automaton", {
      {"generate", run_generate,
       {"[FAMILY [key=value...]]", 0, 0, std::numeric_limits<std::size_t>::max(), family_names},
       "a member of a family; with no FAMILY, list the families",
       "nerode generate blowup n=10"},
    }},
    {"Change its form", {
      {"convert", run_convert, kOneAutomaton,
       "the same automaton, in any format",
       "nerode convert a.mata -o a.dot"},
      {"determinize", run_determinize, kOneAutomaton,
       "the DFA of the accessible subsets",
       "nerode determinize a.mata"},
    }},
    {"Make it smaller", {
      {"trim", run_trim, kOneAutomaton,
       "the useful states only",
       "nerode trim a.mata", {&kReachable, &kLive}},
      {"minimize", run_minimize, kOneAutomaton,
       "the trim minimal DFA, numbered canonically",
       "nerode minimize a.mata -o minimal.mata"},
    }},
    {"Ask about the language", {
      {"empty", run_empty, kOneAutomaton,
       "whether no word is accepted",
       "nerode empty a.mata", {&kShortest}},
    }},
    {"Ask about the automaton", {
      {"info", run_info, kOneAutomaton,
       "its size, its alphabet and its kind",
       "nerode info a.mata"},
      {"states", run_states, kOneAutomaton,
       "the names of all states, or of those that an option picks",
       "nerode states a.mata --dead",
       {&kReachable, &kLive, &kDead, &kUseful}},
    }},
  };
}
// clang-format on

}  // namespace

std::span<const OperationGroup> operation_groups() {
  static const std::vector<OperationGroup> table = make_operation_table();
  return table;
}

}  // namespace nerode::cli
