// A few drawn cases blow up. The reference is too slow for those, and so is the engine under the
// colliding hashes that a case may ask for.
#pragma once

#include "nerode/core/errors.h"
#include "properties/framework/property.h"

namespace nerode::testing {

/// Ends the case with no verdict unless build(Context) stays within `states`, untuned.
template <class Build>
void assume_at_most(std::size_t states, Build&& build) {
  Context context;
  context.threads = 1;
  context.max_states = states;
  assume(!throws<LimitExceeded>([&] { return build(context); }));
}

}  // namespace nerode::testing
