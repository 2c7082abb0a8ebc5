// The explorer: builds the automaton of an implicit state space, numbered breadth-first. Subset
// constructions, products and canonical numbering are all such spaces.
//
// A state is a key of 32-bit words, and the states found so far are the queue. Each round takes the
// next of them, cuts them into batches, and has the space list each batch's successors. These are
// then looked up together, so that their cache misses overlap: by interner.h, or by bitmap_search.h
// once one-word keys fill much of their range.
//
// Invariant: a new key gets its id by its first position among all successors. So ids are those of
// the serial search, for any number of threads and any cut.
// Cost: expected time linear in the total length of the successors.
// Threads: a task reads the queue and writes its own batch. The queue grows only between tasks.
// Rabin and Scott, "Finite automata and their decision problems", 1959.
#pragma once

#include <functional>

#include "containers/keys.h"
#include "core/job.h"
#include "nerode/core/automaton.h"
#include "nerode/core/dfa.h"

namespace nerode {

/// The successors of consecutive states. A key of all zeros means that there is no move.
struct Successors {
  void clear(std::size_t key_width) {
    keys.clear(key_width);
    labels.clear();
    row_ends.clear();
    key_of_move.clear();
  }
  void end_row() { row_ends.push_back(static_cast<std::uint32_t>(labels.size())); }

  KeyList keys;
  /// A space of full rows lists one key for each class and leaves these empty. Any other lists only
  /// real moves, with their labels, and the count of moves at the end of each state's row.
  Buffer<Label> labels;
  Buffer<std::uint32_t> row_ends;
  /// Where moves share keys of varying length: each move's position in `keys`. Otherwise empty.
  Buffer<std::uint32_t> key_of_move;
};

/// Lets a space think again. It is asked once, when hashing has filled so many cells of the DFA and
/// the queue is still long.
struct Checkpoint {
  std::size_t cells;
  std::function<bool()> ends_search;
};

class StateSpace {
 public:
  struct Shape {
    /// The labels of a DFA. 0 for an NFA, whose rows are never full and may have any labels.
    std::size_t num_classes = 0;
    /// As in KeyList.
    std::size_t key_width = 0;
    bool has_full_rows = true;
    /// If not 0, keys are one word below this, and the bitmap search may take over. For a DFA only
    /// with full rows, or together with the next.
    std::size_t key_bound = 0;
    /// Whether it takes over at once, as the range is small or most of its keys will occur.
    bool starts_on_bitmap = false;
    const Checkpoint* checkpoint = nullptr;
  };

  virtual ~StateSpace() = default;

  /// Called alone before each round. Returns the steps that one state is expected to take.
  virtual std::size_t prepare(std::size_t states_expanded) = 0;
  /// Appends to the empty `out` the successors of the states [chunk.begin, chunk.end).
  virtual void expand(const KeyList& states, Chunk chunk, Successors& out) = 0;
};

struct Exploration {
  /// The DFA of these moves, with state 0 initial.
  [[nodiscard]] Dfa to_dfa(const Alphabet& alphabet, SymbolClasses classes, StateSet final) &&;

  /// The NFA of these moves, whose first `num_starts` states are initial.
  [[nodiscard]] Automaton to_nfa(const Alphabet& alphabet, std::size_t num_starts, StateSet final,
                                 bool may_have_epsilon, Job& job) &&;

  /// Whether the checkpoint has ended the search. Nothing else is then of use.
  bool is_abandoned = false;
  /// The states whose moves are known. In the end, all.
  std::size_t num_states = 0;
  /// By id.
  KeyList keys;
  /// Whether the moves are in `table`, by state and class, or in the rows of the other two.
  bool is_table = true;
  Buffer<State> table;
  Buffer<std::uint32_t> offsets;
  Buffer<Move> moves;
};

/// The starts are distinct, and none is all zeros.
[[nodiscard]] Exploration explore(StateSpace& space, const StateSpace::Shape& shape, KeyList starts,
                                  Job& job);
[[nodiscard]] Exploration explore(StateSpace& space, const StateSpace::Shape& shape, Key start,
                                  Job& job);

}  // namespace nerode
