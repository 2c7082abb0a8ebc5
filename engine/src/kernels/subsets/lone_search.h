// The explorer's search on one thread, compiled for each of a few widths of key. Hashing and
// comparing are then straight code, which wins minimize on regular expressions over many classes.
//
// Invariant: ids are the explorer's, so that it can go on where this stops.
#pragma once

#include "kernels/explorer/explorer.h"

namespace nerode {

/// The least width of at least `words`, which is even, that explore_alone is compiled for. It is
/// `words` itself past the widest.
[[nodiscard]] std::size_t lone_key_width(std::size_t words);

/// The result of explore, for a space of full rows. It leaves the search to that for other widths,
/// and once there is work for several threads. A checkpoint that moves itself is asked again. If it
/// `insists`, one that is long overdue is asked even while the queue is short.
[[nodiscard]] Exploration explore_alone(StateSpace& space, StateSpace::Shape shape, Key start,
                                        bool insists, Job& job);

}  // namespace nerode
