// Operations that keep the language and make the automaton smaller.
#include "command/options.h"
#include "nerode/ops/bisimulation.h"
#include "nerode/ops/complete.h"
#include "nerode/ops/minimize_nfa.h"
#include "nerode/ops/reachability.h"
#include "nerode/ops/simplify.h"
#include "nerode/ops/simulation.h"
#include "operations/operations.h"

namespace nerode::cli {

Result run_trim(const Request& request) {
  const bool reachable = request.options.has(option::kReachable);
  const bool live = request.options.has(option::kLive);
  const Keep keep = reachable == live ? Keep::useful : reachable ? Keep::reachable : Keep::live;
  return trim(request.first(), keep, request.context);
}

Result run_minimize(const Request& request) {
  Strategy strategy = Strategy::automatic;
  for (const StrategyName& known : kStrategies) {
    if (request.options.value(option::kStrategy) == known.name) strategy = known.strategy;
  }
  const bool complete = request.options.has(option::kMinimumState);
  if (complete && strategy == Strategy::automatic) {
    return minimum_state(request.first(), request.context);
  }
  Dfa minimal = minimize(request.first(), strategy, request.context);
  return complete ? minimum_state(minimal, request.context) : std::move(minimal);
}

Result run_simplify(const Request& request) { return simplify(request.first(), request.context); }

Result run_reduce(const Request& request) {
  if (request.options.value(option::kBy) == "bisimulation") {
    return reduce_by_bisimulation(request.first(), request.context);
  }
  return reduce_by_simulation(request.first(), request.context);
}

}  // namespace nerode::cli
