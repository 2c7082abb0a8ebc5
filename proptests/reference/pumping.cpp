#include "reference/pumping.h"

#include <stdexcept>
#include <utility>

#include "reference/epsilon.h"
#include "reference/paths.h"

namespace nerode::reference {

Word Pumping::pumped(std::size_t times) const {
  Word word = prefix;
  for (std::size_t time = 0; time < times; ++time) word = concatenation(std::move(word), loop);
  return concatenation(std::move(word), suffix);
}

std::optional<Pumping> pump(const Automaton& automaton, const Word& word, std::size_t begin,
                            std::size_t end) {
  if (begin > end || end > word.size()) {
    throw std::invalid_argument("the part to pump does not lie within the word");
  }
  const std::optional<Path> run = find_accepting_path(remove_epsilon(automaton), word);
  if (!run) return std::nullopt;
  std::map<State, std::size_t> first_visit;
  for (std::size_t read = begin; read <= end; ++read) {
    const State& state = read == 0 ? run->start : run->steps[read - 1].target;
    const std::size_t first = first_visit.emplace(state, read).first->second;
    if (first == read) continue;
    const Symbol* symbols = word.data();
    return Pumping{Word(symbols, symbols + first), Word(symbols + first, symbols + read),
                   Word(symbols + read, symbols + word.size())};
  }
  return std::nullopt;
}

}  // namespace nerode::reference
