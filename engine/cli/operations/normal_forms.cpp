// Operations that keep the language and change the automaton's form.
#include "command/options.h"
#include "command/spelling.h"
#include "nerode/ops/complete.h"
#include "nerode/ops/determinize.h"
#include "nerode/ops/efa.h"
#include "nerode/ops/epsilon.h"
#include "nerode/ops/rename.h"
#include "nerode/ops/subsets.h"
#include "operations/operations.h"

namespace nerode::cli {

Result run_convert(const Request& request) { return request.first(); }

Result run_to_efa(const Request& request) { return to_efa(request.first(), request.context); }

Result run_remove_epsilon(const Request& request) {
  return remove_epsilon(request.first(), request.context);
}

Result run_determinize(const Request& request) {
  const SubsetOptions options = {.all_subsets = request.options.has(option::kAllSubsets),
                                 .complete = request.options.has(option::kKeepEmptySubset),
                                 .names = request.options.has(option::kSubsetNames)};
  // With no initial state the start subset is the empty one, and a trap would be a second.
  const bool starts_empty = request.first().initial_states().none();
  if (options.all_subsets || options.names || (options.complete && starts_empty)) {
    return subset_automaton(request.first(), options, request.context);
  }
  Dfa dfa = determinize(request.first(), request.context);
  return options.complete ? complete(dfa, request.context) : std::move(dfa);
}

Result run_complete(const Request& request) { return complete(request.first(), request.context); }

Result run_wsfa(const Request& request) { return well_specified(request.first(), request.context); }

Result run_rename(const Request& request) {
  const auto pairs = request.options.all(option::kMap);
  if (pairs.empty()) return rename_canonically(request.first(), request.context);
  return rename_states(request.first(), typed_renaming(pairs), request.context);
}

}  // namespace nerode::cli
