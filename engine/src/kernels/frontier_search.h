// Forward and backward reachability over bitsets, in O(n + m).
//
// Forward, a narrow frontier is a queue that one thread follows, so a chain pays no parallel round.
// A wide one is a bitset: threads read their share of its rows in address order, and mark targets
// in bitsets of their own, without atomics. As far as the ids are in breadth-first order, as most
// operations leave them, a counter stands in for both the queue and the marks.
//
// Backward, states look among their own targets for a marked one, in sweeps from the last state to
// the first. That needs no reversed moves; they are built only for what a few sweeps leave open.
//
// Invariant: a marked state has been expanded or is in the frontier, and marks are never removed.
// Threads: within a pass, a task writes only its own bitset or its own blocks of the shared one.
#pragma once

#include "containers/blocks.h"
#include "core/job.h"
#include "graph/graph.h"

namespace nerode {

/// Adds to `marked` the states that its members reach. With a `goal`, it may stop as soon as one of
/// those states is marked.
template <class Graph>
void mark_reachable(const Graph& graph, Blocks& marked, Job& job, const Blocks* goal = nullptr);

/// Adds to `marked` the states that reach one of its members. With `within`, a superset of
/// `marked` that no move leaves, only those states are tried.
template <class Graph>
void mark_coreachable(const Graph& graph, Blocks& marked, Job& job, const Blocks* within = nullptr);

}  // namespace nerode
