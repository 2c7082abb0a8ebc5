#include "nerode/formats/letters.h"

#include <string>

#include "core/job.h"
#include "formats/symbolic/labels.h"

namespace nerode {

Automaton list_letters(const Automaton& automaton, const Context& context) {
  Job job(context, "convert");
  try {
    return io::with_explicit_symbols(automaton, job);
  } catch (const InputError&) {
    // The writers' message advises another format, which does not help here.
    throw InputError("this needs explicit symbols, and the symbolic labels stand for more than " +
                     std::to_string(io::kMaxListedLetters) + " letters");
  }
}

}  // namespace nerode
