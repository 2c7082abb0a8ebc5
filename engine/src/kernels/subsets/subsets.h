// The subset construction. subsets.cpp chooses among the methods below, each of which is kept for a
// row that it wins. Narrow and wide subsets are spaces of the explorer, and take any NFA; narrow
// ones start in lone_search.h. The others are serial, and give up on an NFA that does not suit
// them.
//
// Invariant: all give the same DFA if the aim is subsets, and every stored subset is ε-closed.
// Cost: for each subset, O(k·n²/256) word operations if narrow, and its members' moves if wide.
// Threads: tables are built first and then only read. Each worker has its own scratch.
// Rabin and Scott, "Finite automata and their decision problems", 1959.
#pragma once

#include <optional>
#include <vector>

#include "core/job.h"
#include "graph/symbol_classes.h"
#include "kernels/explorer/explorer.h"
#include "nerode/core/automaton.h"

namespace nerode {

/// Where it is given, each DFA state's members are stored here.
using SubsetList = std::vector<std::vector<State>>;

/// Whether each subset must have its own state, or any DFA of the language will do.
enum class Aim : std::uint8_t { subsets, language };

struct SubsetRequest {
  Aim aim = Aim::subsets;
  SubsetList* subsets = nullptr;
  const Checkpoint* checkpoint = nullptr;
};

/// Here and below, `nfa` has an initial state and no string labels.
[[nodiscard]] Dfa subset_dfa(const Automaton& nfa, Aim aim, SubsetList* subsets, Job& job);

/// On the stack, with no set-up, for determinize/random-nfa/5.
[[nodiscard]] std::optional<Dfa> tiny_subsets(const Automaton& nfa, Job& job);

/// Where most subsets have one member, for determinize/huge-alphabet-nfa/10000.
[[nodiscard]] std::optional<Dfa> singleton_subsets(const Automaton& nfa, const ClassMoves& merged,
                                                   Job& job);

/// Where subsets are small, for the large automata of WS1S formulas and of model checking. It takes
/// only moves that suit it: those without ε over at most 64 classes.
[[nodiscard]] bool suits_lists(const ClassMoves& merged, const Job& job);
[[nodiscard]] std::optional<Dfa> listed_subsets(const Automaton& nfa, const ClassMoves& merged,
                                                Job& job);

/// Where most rows nearly repeat an earlier one, for determinize/keywords/100.
[[nodiscard]] std::optional<Dfa> patched_subsets(const Automaton& nfa, const ClassMoves& merged,
                                                 Job& job);

/// The reachable states in the order of their bits, if the successor tables of narrow_subsets would
/// be small and full enough.
[[nodiscard]] std::optional<std::vector<State>> narrow_order(const Automaton& nfa,
                                                             const ClassMoves& merged,
                                                             const Job& job);

/// Subsets are plain bitsets, for determinize/tabakov-vardi/100. The successors of a subset on all
/// classes are the union of one table row for each of its non-zero bytes. Rows are ε-closed
/// beforehand. This and the next give nothing only if the checkpoint ends them.
[[nodiscard]] std::optional<Dfa> narrow_subsets(const Automaton& nfa, const ClassMoves& merged,
                                                std::vector<State> states,
                                                const SubsetRequest& request, Job& job);

/// A subset lists its non-zero 32-bit words with their positions, so that a step costs time for its
/// members' moves only, however many states and classes there are.
[[nodiscard]] std::optional<Dfa> wide_subsets(const Automaton& nfa, const ClassMoves& merged,
                                              SubsetList* subsets, const Checkpoint* checkpoint,
                                              Job& job);

}  // namespace nerode
