// Sums over the paths of a DFA, each weighted by the letters of its moves.
#include "nerode/ops/count.h"

#include <algorithm>
#include <bit>
#include <random>

#include "nerode/core/builder.h"
#include "nerode/ops/boolean.h"
#include "nerode/ops/convert.h"
#include "nerode/ops/determinize.h"
#include "nerode/ops/finite.h"
#include "nerode/ops/minimize_nfa.h"
#include "nerode/ops/reachability.h"
#include "ops/count/letters.h"

namespace nerode {
namespace {

// Past this many subsets for each state, only the words of the wanted length are determinised.
constexpr std::size_t kWholeSubsetsPerState = 64;

/// Some states in order, each with a number of words.
using Layer = std::vector<std::pair<State, Count>>;

std::size_t limbs_of(const Count& count) { return count.backend().size(); }

// Piece by piece, since one conversion of millions of digits could not be interrupted.
std::string in_decimal(Count count, Job& job) {
  constexpr unsigned kDigits = 1000;
  std::string reversed;
  while (limbs_of(count) > kDigits / 16) {
    static const Count base("1" + std::string(kDigits, '0'));
    job.tick(limbs_of(count));
    Count quotient;
    Count rest;
    divide_qr(count, base, quotient, rest);
    count = std::move(quotient);
    const std::string piece = rest.str();
    reversed.append(piece.rbegin(), piece.rend()).append(kDigits - piece.size(), '0');
  }
  return count.str().append(reversed.rbegin(), reversed.rend());
}

// A trim DFA that has the automaton's words of that length, and perhaps its others.
Dfa dfa_for_length(const Automaton& automaton, std::uint64_t length, Job& job) {
  const Context& context = job.context();
  Context limited = context;
  limited.max_states = std::min(context.max_states, kWholeSubsetsPerState * automaton.num_states());
  try {
    return minimize(determinize(automaton, limited), limited);
  } catch (const LimitExceeded& error) {
    if (error.limit() != Limit::states) throw;
  }
  // Where the length is not small, a subset for each position costs more than all subsets.
  if (length > limited.max_states) return minimize(automaton, context);
  AutomatonBuilder chain(automaton.alphabet(), length + 1);
  chain.add_initial(0);
  chain.add_final(static_cast<State>(length));
  for (State state = 0; state < length; ++state) {
    job.tick(automaton.alphabet().size());
    for (Symbol symbol = 0; symbol < automaton.alphabet().size(); ++symbol) {
      chain.add_move(state, symbol, state + 1);
    }
  }
  return minimize(trim(intersect(automaton, std::move(chain).build(), context), context), context);
}

class PathCounter {
 public:
  PathCounter(const Lettered& letters, Dfa dfa, Job& job)
      : letters_(letters), dfa_(std::move(dfa)), job_(job), weights_(dfa_.classes().size()) {
    for (Symbol symbol = 0; symbol < letters.sizes.size(); ++symbol) {
      weights_[dfa_.classes().of(symbol)] += letters.sizes[symbol];
    }
  }

  /// For a DFA without cycles, all of whose states are reachable.
  Count all_words() {
    auto waiting = job_.zeroed<std::uint32_t>(dfa_.num_states());
    for (State state = 0; state < dfa_.num_states(); ++state) {
      dfa_.for_each_class_move(state, [&](SymbolClass, State target) { ++waiting[target]; });
    }
    job_.check_memory(dfa_.num_states() * sizeof(Count));
    std::vector<Count> ways(dfa_.num_states());
    ways[dfa_.initial_state()] = 1;
    Count total;
    for (std::vector<State> ready = {dfa_.initial_state()}; !ready.empty();) {
      const State state = ready.back();
      ready.pop_back();
      const Count here = std::move(ways[state]);
      if (dfa_.is_final(state)) total += here;
      dfa_.for_each_class_move(state, [&](SymbolClass symbols, State target) {
        add_product(ways[target], here, weights_[symbols]);
        if (--waiting[target] == 0) ready.push_back(target);
      });
    }
    return total;
  }

  Count words_of_length(std::uint64_t length) {
    Layer layer = {{dfa_.initial_state(), 1}};
    const auto size = static_cast<double>(dfa_.num_states());
    if (size * size * static_cast<double>(std::bit_width(length)) < static_cast<double>(length)) {
      layer = after_squaring(std::move(layer), length);
    } else {
      for (; length != 0 && !layer.empty(); --length) layer = after_step(layer);
    }
    Count total;
    for (const auto& [state, ways] : layer) {
      if (dfa_.is_final(state)) total += ways;
    }
    return total;
  }

  void draw(const DrawOptions& options, const WordVisitor& visit) {
    const std::vector<Layer> layers = completions(options.length);
    if (layers.empty() || layers[0][0].second == 0) return;
    std::mt19937_64 dice(options.seed);
    std::vector<std::string> word(options.length);
    for (std::uint64_t drawn = 0; drawn < options.draws; ++drawn) {
      job_.tick();
      Count rank = below(layers[0][0].second, dice);
      State state = dfa_.initial_state();
      for (std::size_t place = 0; place < word.size(); ++place) {
        word[place] = take_letter(state, rank, layers[place + 1]);
      }
      visit(word);
    }
  }

 private:
  void add_product(Count& sum, const Count& left, const Count& right) {
    job_.tick(limbs_of(left) * limbs_of(right));
    sum += right == 1 ? left : left * right;
  }

  // Sums ways(source) · weight over the edges that for_each_edge(source, add) gives.
  template <class ForEachEdge>
  Layer after(const Layer& layer, ForEachEdge for_each_edge) {
    if (places_.empty()) places_ = job_.filled(dfa_.num_states(), kNoState);
    Layer next;
    for (const auto& source : layer) {
      for_each_edge(source.first, [&](State target, const Count& weight) {
        if (places_[target] == kNoState) {
          places_[target] = static_cast<State>(next.size());
          next.emplace_back(target, 0);
        }
        add_product(next[places_[target]].second, source.second, weight);
      });
    }
    for (const auto& target : next) places_[target.first] = kNoState;
    return next;
  }

  Layer after_step(const Layer& layer) {
    return after(layer, [this](State source, const auto& add) {
      dfa_.for_each_class_move(
          source, [&](SymbolClass symbols, State target) { add(target, weights_[symbols]); });
    });
  }

  Layer after_squaring(Layer layer, std::uint64_t length) {
    std::vector<Layer> power;
    power.reserve(dfa_.num_states());
    for (State state = 0; state < dfa_.num_states(); ++state)
      power.push_back(after_step({{state, 1}}));
    const auto edges = [&power](State source, const auto& add) {
      for (const auto& [target, weight] : power[source]) add(target, weight);
    };
    for (;; length /= 2) {
      if (length % 2 == 1) layer = after(layer, edges);
      if (length < 2) return layer;
      std::vector<Layer> square;
      square.reserve(power.size());
      for (const Layer& row : power) square.push_back(after(row, edges));
      power = std::move(square);
    }
  }

  static const Count& ways_in(const Layer& layer, State state) {
    return std::partition_point(layer.begin(), layer.end(),
                                [state](const auto& entry) { return entry.first < state; })
        ->second;
  }

  // For each place in a word, the states there in order, with their ways to finish the word. Empty
  // if no path is that long.
  std::vector<Layer> completions(std::uint64_t length) {
    std::vector<Layer> layers = {{{dfa_.initial_state(), 0}}};
    while (layers.size() <= length) {
      Layer next = after_step(layers.back());
      if (next.empty()) return {};
      std::sort(next.begin(), next.end());
      layers.push_back(std::move(next));
    }
    for (auto& [state, ways] : layers.back()) ways = dfa_.is_final(state) ? 1 : 0;
    for (std::size_t place = length; place-- > 0;) {
      for (auto& entry : layers[place]) {
        dfa_.for_each_class_move(entry.first, [&](SymbolClass symbols, State target) {
          add_product(entry.second, ways_in(layers[place + 1], target), weights_[symbols]);
        });
      }
    }
    return layers;
  }

  static Count below(const Count& bound, std::mt19937_64& dice) {
    const std::size_t bits = msb(bound) + 1;
    std::vector<std::uint64_t> pieces((bits + 63) / 64);
    Count drawn;
    do {
      std::generate(pieces.begin(), pieces.end(), std::ref(dice));
      pieces[0] >>= 64 * pieces.size() - bits;
      import_bits(drawn, pieces.begin(), pieces.end());
    } while (drawn >= bound);
    return drawn;
  }

  // The first letter of the word with that rank from `state`. Both go on to the rest of the word.
  std::string take_letter(State& state, Count& rank, const Layer& next) {
    dfa_.symbol_moves(state, row_);
    for (const Move* move = row_.data();; ++move) {
      const Count& ways = ways_in(next, move->target);
      Count words;
      add_product(words, ways, letters_.sizes[move->label]);
      if (rank >= words) {
        rank -= words;
        continue;
      }
      const Count offset = rank / ways;
      rank -= offset * ways;
      state = move->target;
      return letters_.letter_of(move->label, offset);
    }
  }

  const Lettered& letters_;
  Dfa dfa_;
  Job& job_;
  /// The letters of each symbol class.
  std::vector<Count> weights_;
  /// Where a state is in the layer that is being made. kNoState between calls of after().
  Buffer<State> places_;
  std::vector<Move> row_;
};

}  // namespace

std::optional<std::string> count_words(const Automaton& automaton, const Context& context) {
  Job job(context, "count");
  const Lettered letters(automaton, job);
  const Automaton& useful = letters.automaton;
  if (!is_finite(useful, context)) return std::nullopt;
  Dfa dfa = is_deterministic(useful, context) ? to_dfa(useful, context) : minimize(useful, context);
  return in_decimal(PathCounter(letters, std::move(dfa), job).all_words(), job);
}

std::string count_words_of_length(const Automaton& automaton, std::uint64_t length,
                                  const Context& context) {
  Job job(context, "count");
  const Lettered letters(automaton, job);
  PathCounter counter(letters, dfa_for_length(letters.automaton, length, job), job);
  return in_decimal(counter.words_of_length(length), job);
}

void draw_words(const Automaton& automaton, const DrawOptions& options, const WordVisitor& visit,
                const Context& context) {
  Job job(context, "words");
  const Lettered letters(automaton, job);
  PathCounter(letters, dfa_for_length(letters.automaton, options.length, job), job)
      .draw(options, visit);
}

}  // namespace nerode
