// Reachability, determinisation and minimisation.
#include "command/options.h"
#include "command/spelling.h"
#include "nerode/ops/determinize.h"
#include "nerode/ops/minimize.h"
#include "nerode/ops/reachability.h"
#include "operations/answers.h"
#include "operations/operations.h"

namespace nerode::cli {

Result run_convert(const Request& request) { return request.first(); }

Result run_determinize(const Request& request) {
  return determinize(request.first(), request.context);
}

Result run_minimize(const Request& request) {
  return minimize(determinize(request.first(), request.context), request.context);
}

Result run_trim(const Request& request) {
  const bool reachable = request.options.has(option::kReachable);
  const bool live = request.options.has(option::kLive);
  const Keep keep = reachable == live ? Keep::useful : reachable ? Keep::reachable : Keep::live;
  return trim(request.first(), keep, request.context);
}

Result run_empty(const Request& request) {
  const auto word = shortest_word(request.first(), request.context);
  return verdict(!word, word, request.first().alphabet());
}

Result run_info(const Request& request) {
  Answer answer;
  add_count(answer, "states", request.first().num_states());
  add_count(answer, "transitions", request.first().num_transitions());
  return answer;
}

Result run_states(const Request& request) {
  const Automaton& automaton = request.first();
  const Arguments& options = request.options;
  const Context& context = request.context;
  StateSet states = ~StateSet(automaton.num_states());
  if (options.has(option::kReachable)) states &= reachable_states(automaton, context);
  if (options.has(option::kLive)) states &= live_states(automaton, context);
  if (options.has(option::kDead)) states -= live_states(automaton, context);
  if (options.has(option::kUseful)) states &= useful_states(automaton, context);
  Answer answer;
  std::vector<std::string> names;
  for_each_state(states, [&](State state) {
    names.push_back(automaton.names()[state]);
    answer.text += names.back() + '\n';
  });
  answer.fields.emplace_back("states", Json::strings(names));
  return answer;
}

}  // namespace nerode::cli
