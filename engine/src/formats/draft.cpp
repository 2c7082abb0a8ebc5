#include "formats/draft.h"

#include <algorithm>
#include <numeric>

#include "formats/source.h"
#include "nerode/detail/tuning.h"

namespace nerode::io {

namespace {

// Most files list their moves in order and once each, and those need no sort.
MoveTable rows_of(std::size_t states, std::span<const Transition> transitions) {
  Job::check_moves(transitions.size());
  auto offsets = Buffer<std::uint32_t>::zeroed(states + 1);
  Buffer<Move> moves(transitions.size());
  bool has_epsilon = false;
  std::uint32_t count = 0;
  State last_source = 0;
  std::uint64_t least_move = 0;
  for (const auto& [source, label, target] : transitions) {
    const std::uint64_t move = std::uint64_t{label} << 32 | target;
    if (source < std::uint64_t{last_source} + (move < least_move ? 1 : 0)) {
      offsets = {};
      moves = {};
      return {states, transitions};
    }
    last_source = source;
    least_move = move + 1;
    has_epsilon |= label == kEpsilon;
    moves[count] = {label, target};
    offsets[source + 1] = ++count;
  }
  std::uint32_t end = 0;
  for (std::uint32_t& offset : offsets) offset = end = std::max(end, offset);
  return {std::move(offsets), std::move(moves), has_epsilon};
}

}  // namespace

StateKey Draft::state(std::string_view name) {
  std::size_t first_digit = name.size();
  while (first_digit > 0 && is_digit(name[first_digit - 1])) --first_digit;
  const std::string_view digits = name.substr(first_digit);
  if (!digits.empty() && digits.size() <= kStateDigits && (digits[0] != '0' || digits == "0")) {
    if (!prefix_) prefix_ = name.substr(0, first_digit);
    if (*prefix_ == name.substr(0, first_digit)) {
      StateKey number = 0;
      for (const char digit : digits) number = 10 * number + (digit - '0');
      return number;
    }
  }
  const std::uint32_t id = state_names_.intern(name);
  job_.check_states(state_names_.size());
  return kNamedState + id;
}

Label Draft::word(std::span<const Label> symbols) {
  if (symbols.size() < 2) return symbols.empty() ? kEpsilon : symbols[0];
  const auto fresh = static_cast<Label>(kFirstWord + words_.size());
  return words_.try_emplace({symbols.begin(), symbols.end()}, fresh).first->second;
}

template <class Visit>
inline void Draft::for_each_mention(Visit visit) const {
  for (const Transition& move : moves) {
    visit(move.source);
    visit(move.target);
  }
  for (const Buffer<StateKey>* keys : {&declared, &initial.listed, &final.listed}) {
    for (const StateKey key : *keys) visit(key);
  }
  job_.poll();
}

// From keys to states.
class Draft::Numbering {
 public:
  explicit Numbering(Draft& draft) : job_(draft.job_) {
    rank_numbers(draft);
    size_ = num_numbers_ + draft.state_names_.size();
    job_.check_states(size_);
    if (draft.state_names_.size() == 0) {
      names_ = Names(draft.prefix_.value_or("q"),
                     Buffer<StateKey>(std::span<const StateKey>(numbers_.data(), numbers_.size())));
    } else {
      sort_names(draft.state_names_, draft.prefix_.value_or(""));
    }
  }

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] const Names& names() const { return names_; }
  [[nodiscard]] bool is_identity() const { return numbers_.empty() && states_.empty(); }

  [[nodiscard]] State operator()(StateKey key) const {
    if (key >= kNamedState) return states_[key - kNamedState];
    return states_.empty() ? rank(key) : states_[size_ - num_numbers_ + rank(key)];
  }

  [[nodiscard]] StateSet set_of(const StateChoice& choice) const {
    StateSet set(size_);
    if (choice.all_but) {
      set.set();
      for (const StateKey key : *choice.all_but) set.reset((*this)(key));
    }
    for (const StateKey key : choice.listed) set.set((*this)(key));
    return set;
  }

 private:
  [[nodiscard]] State rank(StateKey number) const {
    if (numbers_.empty()) return number;
    if (!ranks_.empty()) return ranks_[number];
    return static_cast<State>(std::lower_bound(numbers_.begin(), numbers_.end(), number) -
                              numbers_.begin());
  }

  void rank_numbers(const Draft& draft) {
    // As signed numbers, the keys of named states are negative.
    std::int32_t greatest = -1;
    draft.for_each_mention(
        [&](StateKey key) { greatest = std::max(greatest, static_cast<std::int32_t>(key)); });
    const auto bound = static_cast<StateKey>(greatest + 1);
    const std::size_t mentions = 2 * draft.moves.size() + draft.declared.size() +
                                 draft.initial.listed.size() + draft.final.listed.size();
    if (bound > mentions * job_.tuning().formats.cells_per_mention) {
      job_.trace("read/sparse-numbers");
      job_.check_memory(mentions * sizeof(StateKey));
      draft.for_each_mention([&](StateKey key) {
        if (key < kNamedState) numbers_.push_back(key);
      });
      std::sort(numbers_.begin(), numbers_.end());
      num_numbers_ = std::unique(numbers_.begin(), numbers_.end()) - numbers_.begin();
      numbers_.resize(num_numbers_);
      return;
    }
    job_.trace("read/dense-numbers");
    // Bytes are set without being read. The last takes the named states.
    auto seen = job_.zeroed<std::uint8_t>(bound + 1);
    draft.for_each_mention(
        [marks = seen.data(), bound](StateKey key) { marks[std::min(key, bound)] = 1; });
    num_numbers_ = std::count(seen.begin(), seen.end() - 1, 1);
    if (num_numbers_ == bound) return;
    ranks_ = job_.buffer<State>(bound);
    for (StateKey number = 0; number < bound; ++number) {
      if (seen[number] == 0) continue;
      ranks_[number] = static_cast<State>(numbers_.size());
      numbers_.push_back(number);
    }
  }

  void sort_names(NameTable& table, const std::string& prefix) {
    job_.trace("read/text-names");
    for (std::size_t index = 0; index < num_numbers_; ++index) {
      job_.tick();
      table.intern(prefix + std::to_string(numbers_.empty() ? index : numbers_[index]));
    }
    auto order = job_.buffer<std::uint32_t>(size_);
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), [&](std::uint32_t left, std::uint32_t right) {
      job_.tick();
      return symbol_less(table[left], table[right]);
    });
    states_ = job_.buffer<State>(size_);
    Buffer<char> text;
    Buffer<std::uint64_t> ends;
    for (State state = 0; state < size_; ++state) {
      states_[order[state]] = state;
      text.append(table[order[state]]);
      ends.push_back(text.size());
    }
    names_ = Names(std::move(text), std::move(ends));
  }

  Job& job_;
  std::size_t size_ = 0;
  std::size_t num_numbers_ = 0;
  /// The numbers in use, in order. Empty where they are known to be 0, 1, 2, ….
  Buffer<StateKey> numbers_;
  /// The inverse of numbers_, where a table is small enough.
  Buffer<State> ranks_;
  /// The state of each text name, then of each rank. Empty where there are no text names.
  Buffer<State> states_;
  Names names_;
};

void Draft::relabel(const std::vector<std::vector<Label>>& meanings) {
  std::vector<Label> single;
  bool unchanged = true;
  for (const auto& meaning : meanings) {
    if (meaning.size() != 1) break;
    unchanged &= meaning[0] == single.size();
    single.push_back(meaning[0]);
  }
  const Chunks chunks = job_.split_stream(moves.size());
  if (single.size() == meanings.size()) {
    if (unchanged) return;
    job_.run(chunks, [&](Chunk chunk) {
      for (Transition& move : std::span(&moves[chunk.begin], chunk.end - chunk.begin)) {
        if (move.label != kEpsilon) move.label = single[move.label];
      }
    });
    return;
  }

  const std::vector<Label> epsilon = {kEpsilon};
  const auto meaning_of = [&](std::size_t index) -> const std::vector<Label>& {
    return moves[index].label == kEpsilon ? epsilon : meanings[moves[index].label];
  };
  const auto starts = job_.prefix_sums(chunks, [&](Chunk chunk) {
    std::size_t count = 0;
    for (std::size_t index = chunk.begin; index < chunk.end; ++index) {
      count += meaning_of(index).size();
    }
    return count;
  });
  Job::check_moves(starts.back());
  auto expanded = job_.buffer<Transition>(starts.back());
  job_.run(chunks, [&](Chunk chunk) {
    Transition* out = expanded.data() + starts[chunk.index];
    for (std::size_t index = chunk.begin; index < chunk.end; ++index) {
      for (const Label label : meaning_of(index)) {
        *out++ = {moves[index].source, label, moves[index].target};
      }
    }
  });
  moves = std::move(expanded);
}

Automaton Draft::finish() && {
  std::vector<std::string> names;
  names.reserve(labels.size());
  for (Label label = 0; label < labels.size(); ++label) names.emplace_back(labels[label]);
  Labelling labelling{Alphabet(std::move(names))};
  labelling.meanings.resize(labels.size() + words_.size());
  for (Symbol symbol = 0; symbol < labels.size(); ++symbol) {
    labelling.meanings[labels.find(labelling.alphabet.name(symbol))] = {symbol};
  }
  if (words_.empty()) return std::move(*this).finish(std::move(labelling));

  const auto dense = [this](Label label) {
    return static_cast<Label>(label - kFirstWord + labels.size());
  };
  for (Transition& move : moves) {
    if (move.label >= kFirstWord && move.label != kEpsilon) move.label = dense(move.label);
  }
  std::map<std::pair<std::size_t, Word>, Label> sorted;
  for (const auto& [symbols, label] : words_) {
    Word spelling;
    for (const Label symbol : symbols) spelling.push_back(labelling.meanings[symbol][0]);
    sorted[{symbols.size(), std::move(spelling)}] = dense(label);
  }
  for (const auto& [spelling, label] : sorted) {
    labelling.meanings[label] = {static_cast<Label>(labels.size() + labelling.strings.size())};
    labelling.strings.push_back(spelling.second);
  }
  return std::move(*this).finish(std::move(labelling));
}

Automaton Draft::finish(Labelling labelling) && {
  const Numbering numbering(*this);
  if (!numbering.is_identity()) {
    job_.run(job_.split(moves.size()), [&](Chunk chunk) {
      for (Transition& move : std::span(&moves[chunk.begin], chunk.end - chunk.begin)) {
        move = {numbering(move.source), move.label, numbering(move.target)};
      }
    });
  }
  relabel(labelling.meanings);
  job_.check_memory(moves.size() * sizeof(Move) + numbering.size() * sizeof(std::uint32_t));
  return Automaton({std::move(labelling.alphabet), rows_of(numbering.size(), moves),
                    numbering.set_of(initial), numbering.set_of(final), numbering.names(),
                    std::move(labelling.strings)});
}

}  // namespace nerode::io
