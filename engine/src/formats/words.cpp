// A list of words as a trie.
//
// The trie is built level by level, as in a radix sort: a state is a run of words with one prefix,
// and ordering the run by the next byte gives its moves. So states come out breadth-first in symbol
// order, whatever the order of the list. Time is linear in the text.
#include <algorithm>
#include <array>
#include <numeric>

#include "core/characters.h"
#include "formats/codecs.h"
#include "formats/name_table.h"
#include "nerode/detail/tuning.h"
#include "nerode/formats/spelling.h"

namespace nerode {

namespace io {
namespace {

class TrieBuilder {
 public:
  TrieBuilder(std::string_view text, Job& job) : job_(job) {
    job.check_memory(text.size());
    letters_.reserve(text.size() + 1);
    while (!text.empty()) {
      job.tick();
      const std::string_view word = trimmed(take_line(text));
      if (word.empty()) continue;
      words_.push_back(letters_.size());
      letters_.append(word);
      letters_.push_back('\n');
    }
    choose_alphabet();
  }

  Automaton build() && {
    Buffer<std::size_t> run_ends(1, words_.size());
    Buffer<std::size_t> next_run_ends;
    offsets_.push_back(0);
    while (!run_ends.empty()) {
      kept_ = 0;
      std::size_t begin = 0;
      for (const std::size_t end : run_ends) {
        add_state({words_.data() + begin, end - begin}, next_run_ends);
        begin = end;
      }
      job_.check_states(moves_.size() + 1);
      std::swap(run_ends, next_run_ends);
      next_run_ends.clear();
    }
    StateSet initial(final_.size());
    initial.set(0);
    return Automaton({alphabet_, MoveTable(std::move(offsets_), std::move(moves_), false),
                      std::move(initial), std::move(final_)});
  }

 private:
  // A word is the place of its next byte, with that byte's rank above it while its run is sorted.
  using Cursor = std::uint64_t;
  static constexpr unsigned kRankShift = 56;

  // Rank 0 is the end of a word, and rank r is symbol r - 1.
  void choose_alphabet() {
    std::array<bool, 256> used{};
    for (const char byte : letters_) used[static_cast<unsigned char>(byte)] = true;
    used['\n'] = false;
    std::vector<std::string> names;
    for (unsigned byte = 0; byte < 256; ++byte) {
      if (used[byte]) names.push_back(byte_symbol(byte));
    }
    alphabet_ = Alphabet(std::move(names));
    for (unsigned byte = 0; byte < 256; ++byte) {
      if (!used[byte]) continue;
      if (const auto symbol = alphabet_.find(byte_symbol(byte))) ranks_[byte] = *symbol + 1;
    }
  }

  void sort_run(std::span<Cursor> run) {
    if (std::is_sorted(run.begin(), run.end())) return;
    if (run.size() < job_.tuning().formats.counted_words) return std::sort(run.begin(), run.end());
    job_.trace("read/counted-words");
    std::array<std::size_t, 257> starts{};
    for (const Cursor word : run) ++starts[(word >> kRankShift) + 1];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    scratch_.clear();
    scratch_.append(run);
    for (const Cursor word : scratch_) run[starts[word >> kRankShift]++] = word;
  }

  // Words that go on move to the front of words_, where they make the next level's runs.
  void add_state(std::span<Cursor> run, Buffer<std::size_t>& next_run_ends) {
    job_.tick(run.size());
    for (Cursor& word : run) {
      word |= Cursor{ranks_[static_cast<unsigned char>(letters_[word])]} << kRankShift;
    }
    sort_run(run);
    final_.push_back(!run.empty() && run[0] >> kRankShift == 0);
    Symbol last_rank = 0;
    for (const Cursor word : run) {
      const auto rank = static_cast<Symbol>(word >> kRankShift);
      if (rank == 0) continue;
      if (std::exchange(last_rank, rank) != rank) {
        moves_.push_back({rank - 1, static_cast<State>(moves_.size() + 1)});
        next_run_ends.push_back(0);
      }
      words_[kept_++] = (word & ((Cursor{1} << kRankShift) - 1)) + 1;
      next_run_ends.back() = kept_;
    }
    offsets_.push_back(static_cast<std::uint32_t>(moves_.size()));
  }

  Job& job_;
  Buffer<char> letters_;
  Alphabet alphabet_;
  std::array<std::uint8_t, 256> ranks_{};
  Buffer<Cursor> words_;
  Buffer<Cursor> scratch_;
  std::size_t kept_ = 0;
  Buffer<std::uint32_t> offsets_;
  Buffer<Move> moves_;
  StateSet final_;
};

// Calls visit(character, target) for each path from `state` that completes the bytes `begun`.
template <class Visit>
void for_each_character(const Automaton& trie, const std::string& bytes, State state,
                        const std::string& begun, Visit& visit) {
  for (const auto [symbol, target] : trie.moves(state)) {
    const std::string text = begun + bytes[symbol];
    if (character_length(text) != 0) {
      visit(code_point(text), target);
    } else {
      for_each_character(trie, bytes, target, text, visit);
    }
  }
}

// The trie of the same well-formed words, with one move for each character.
Automaton over_characters(const Automaton& trie, Job& job) {
  std::string bytes;
  for (const std::string& name : trie.alphabet().names()) {
    bytes += static_cast<char>(high_byte_of(name).value_or(character_of(name).value_or(0)));
  }
  NameTable used;
  auto use = [&](char32_t character, State) { used.intern(character_symbol(character)); };
  for (State state = 0; state < trie.num_states(); ++state) {
    job.tick();
    const auto row = trie.moves(state);
    const bool is_inside_character = !row.empty() && (bytes[row[0].label] & 0xC0) == 0x80;
    if (!is_inside_character) for_each_character(trie, bytes, state, "", use);
  }
  std::vector<std::string> names;
  names.reserve(used.size());
  for (std::uint32_t id = 0; id < used.size(); ++id) names.emplace_back(used[id]);
  const Alphabet alphabet(std::move(names));

  Buffer<State> queue(1, 0);
  Buffer<std::uint32_t> offsets(1, 0);
  Buffer<Move> moves;
  StateSet final;
  auto add = [&](char32_t character, State target) {
    moves.push_back({alphabet.find(character_symbol(character)).value_or(kNoSymbol), target});
  };
  for (State state = 0; state < queue.size(); ++state) {
    job.tick();
    final.push_back(trie.is_final(queue[state]));
    for_each_character(trie, bytes, queue[state], "", add);
    std::sort(moves.begin() + offsets.back(), moves.end());
    for (std::size_t index = offsets.back(); index < moves.size(); ++index) {
      queue.push_back(std::exchange(moves[index].target, static_cast<State>(index + 1)));
    }
    offsets.push_back(static_cast<std::uint32_t>(moves.size()));
  }
  StateSet initial(final.size());
  initial.set(0);
  return Automaton({alphabet, MoveTable(std::move(offsets), std::move(moves), false),
                    std::move(initial), std::move(final)});
}

}  // namespace

std::vector<Automaton> read_words(const Source& source, const ReadOptions& options, Job& job) {
  const Automaton trie = TrieBuilder(source.text, job).build();
  return {options.characters ? over_characters(trie, job) : trie};
}

}  // namespace io

std::optional<Warning> bytes_meet_characters(const Alphabet& left, const Alphabet& right) {
  const auto is_byte = [](const std::string& name) { return high_byte_of(name).has_value(); };
  const auto is_wide = [](const std::string& name) { return character_of(name) >= U'\x80'; };
  for (const auto& [one, other] :
       {std::pair(left.names(), right.names()), std::pair(right.names(), left.names())}) {
    const auto byte = std::find_if(one.begin(), one.end(), is_byte);
    if (byte == one.end()) continue;
    const auto wide = std::find_if(other.begin(), other.end(), is_wide);
    if (wide == other.end()) continue;
    return Warning{{},
                   "bytes meet characters: one operand has bytes such as " + *byte +
                       ", and the other has characters such as " + *wide +
                       "; --characters reads a word list as characters"};
  }
  return std::nullopt;
}

}  // namespace nerode
