#include "formats/mata/scan.h"

#include <algorithm>
#include <array>

#include "formats/mata/lexer.h"
#include "nerode/detail/tuning.h"

namespace nerode::io {
namespace {

bool is_gap(char byte) { return byte == ' ' || byte == '\t' || byte == '\r'; }

const char* after_gap(const char* at) {
  while (is_gap(*at)) ++at;
  return at;
}

// The prefix of numbered states, if the lexer would find nothing special in it.
std::optional<std::string_view> plain_prefix(const Draft& draft) {
  const std::optional<std::string>& prefix = draft.prefix();
  if (!prefix || !std::all_of(prefix->begin(), prefix->end(), is_plain_byte) ||
      prefix->starts_with('[')) {
    return std::nullopt;
  }
  return *prefix;
}

// Returns the place after a state of `prefix` and a number, or null. It reads at most kStateDigits
// and one bytes after the prefix, and none after a line feed.
inline const char* numbered_state(const char* at, std::string_view prefix, StateKey& key) {
  if (prefix.size() == 1) {
    if (*at++ != prefix[0]) return nullptr;
  } else {
    for (const char byte : prefix) {
      if (*at++ != byte) return nullptr;
    }
  }
  const auto digit = [at](std::size_t index) -> StateKey {
    return static_cast<unsigned char>(at[index]) - StateKey{'0'};
  };
  key = digit(0);
  if (key > 9) return nullptr;
  if (key == 0) return digit(1) > 9 ? at + 1 : nullptr;
#pragma GCC unroll 9
  for (std::size_t index = 1; index <= kStateDigits; ++index) {
    if (digit(index) > 9) return at + index;
    key = 10 * key + digit(index);
  }
  return nullptr;
}

// One thread's share. Its text ends in a line feed, which stops every loop below.
class alignas(64) MoveScanner {
 public:
  MoveScanner(std::string_view prefix, bool formulas) : prefix_(prefix), formulas_(formulas) {
    for (unsigned byte = 0; byte < 256; ++byte)
      plain_[byte] = is_plain_byte(static_cast<char>(byte));
    letters_.fill(NameTable::kAbsent);
  }

  // Takes the lines of `text` that begin in the chunk.
  void scan(std::string_view text, Chunk chunk, std::vector<std::string_view>& skipped) {
    const char* at = text.data() + chunk.begin;
    const char* const stop = text.data() + chunk.end;
    const char* const end = text.data() + text.size();
    if (chunk.begin != 0) at = std::find(at - 1, stop, '\n') + 1;
    bool continued = chunk.begin != 0 && at < stop && may_continue(text.data(), at - 1);
    while (at < stop) {
      if (!continued && after_letter_ && (at = letter_moves(at, stop)) >= stop) break;
      const char* next = continued ? nullptr : formulas_ ? formula_move(at, end) : symbol_move(at);
      if (next == nullptr) {
        next = line_feed(at, end) + 1;
        continued = may_continue(at, next - 1);
        add_run(skipped, between(at, next));
      }
      at = next;
    }
  }

  static void add_run(std::vector<std::string_view>& runs, std::string_view run) {
    if (!runs.empty() && runs.back().data() + runs.back().size() == run.data()) {
      runs.back() = {runs.back().data(), runs.back().size() + run.size()};
    } else {
      runs.push_back(run);
    }
  }

  NameTable labels;
  /// For formulas, where each label was first seen.
  std::vector<std::string_view> places;
  Buffer<Transition> moves;

 private:
  static const char* line_feed(const char* at, const char* end) {
    return static_cast<const char*>(std::memchr(at, '\n', end - at));
  }

  // Takes lines with single spaces around a known symbol of one byte, and returns the first other.
  const char* letter_moves(const char* line, const char* stop) {
    const std::string_view prefix = prefix_;
    while (line < stop) {
      Transition move = {};
      const char* at = numbered_state(line, prefix, move.source);
      if (at == nullptr || at[0] != ' ') break;
      move.label = letters_[static_cast<unsigned char>(at[1])];
      if (move.label == NameTable::kAbsent || at[2] != ' ') break;
      at = numbered_state(at + 3, prefix, move.target);
      if (at == nullptr || *at != '\n') break;
      moves.push_back(move);
      line = at + 1;
    }
    return line;
  }

  // These return the place after what they took, or null.
  const char* state(const char* at, StateKey& key) const {
    return numbered_state(at, prefix_, key);
  }

  const char* symbol_move(const char* at) {
    Transition move = {};
    at = state(after_gap(at), move.source);
    if (at == nullptr || !is_gap(*at)) return nullptr;
    const char* const label = at = after_gap(at + 1);
    while (plain_[static_cast<unsigned char>(*at)]) ++at;
    const char* const label_end = at;
    if (!is_gap(*at)) return nullptr;
    at = state(after_gap(at + 1), move.target);
    if (at == nullptr || *(at = after_gap(at)) != '\n') return nullptr;
    move.label = labels.intern(between(label, label_end));
    after_letter_ = label_end == label + 1 && at[-1] != '\r';
    if (after_letter_) letters_[static_cast<unsigned char>(*label)] = move.label;
    moves.push_back(move);
    return at + 1;
  }

  const char* formula_move(const char* at, const char* end) {
    Transition move = {};
    at = state(after_gap(at), move.source);
    if (at == nullptr || !is_gap(*at)) return nullptr;
    at = after_gap(at);
    const char* const feed = line_feed(at, end);
    const char* target_end = feed;
    while (target_end > at && is_gap(target_end[-1])) --target_end;
    const char* target = target_end;
    while (target > at && !is_gap(target[-1])) --target;
    if (target == at || state(target, move.target) != target_end) return nullptr;
    while (is_gap(target[-1])) --target;
    const std::string_view label = between(at, target);
    move.label = labels.find(label);
    if (move.label == NameTable::kAbsent) {
      if (label.find('#') != std::string_view::npos || label.back() == '&' || label == "()" ||
          label.back() == '\\' || !is_ascii(label[0])) {
        return nullptr;
      }
      move.label = labels.intern(label);
      places.push_back(label);
    }
    moves.push_back(move);
    return feed + 1;
  }

  std::string_view prefix_;
  bool formulas_;
  /// Whether the last move suggests that letter_moves() will take the next.
  bool after_letter_ = false;
  std::array<bool, 256> plain_{};
  /// The labels of the symbols of one byte.
  std::array<Label, 256> letters_{};
};

// Labels are added in the order of the text, so that the first bad one is reported.
void add_formulas(const std::vector<MoveScanner>& scanners, Draft& draft, ScannedLines& result) {
  std::vector<std::string_view> places;
  for (const MoveScanner& scanner : scanners) {
    places.insert(places.end(), scanner.places.begin(), scanner.places.end());
  }
  std::sort(places.begin(), places.end(), [](std::string_view left, std::string_view right) {
    return left.data() < right.data();
  });
  for (const std::string_view place : places) {
    if (draft.labels.contains(place)) continue;
    draft.labels.intern(place);
    result.new_labels.push_back(place);
  }
}

void add_scanned_moves(MoveScanner& scanner, Draft& draft, Job& job) {
  if (scanner.moves.empty()) return;
  job.trace("read/numbered-lines");
  std::vector<Label> labels(scanner.labels.size());
  for (Label label = 0; label < labels.size(); ++label) {
    labels[label] = draft.labels.intern(scanner.labels[label]);
  }
  const Buffer<Transition> moves = std::move(scanner.moves);
  const std::size_t first = draft.moves.size();
  job.check_memory(moves.size() * sizeof(Transition));
  draft.moves.resize(first + moves.size());
  job.run(job.split_stream(moves.size()), [&](Chunk chunk) {
    for (std::size_t index = chunk.begin; index < chunk.end; ++index) {
      const auto& [source, label, target] = moves[index];
      draft.moves[first + index] = {source, labels[label], target};
    }
  });
}

}  // namespace

std::string_view scan_states(std::string_view text, const Draft& draft, Buffer<StateKey>& listed,
                             Job& job) {
  const auto prefix = plain_prefix(draft);
  while (prefix && text.size() > prefix->size() + kStateDigits + 1 && text[0] == ' ') {
    StateKey key = 0;
    const char* const end = numbered_state(text.data() + 1, *prefix, key);
    if (end == nullptr || (*end != ' ' && *end != '\n')) break;
    job.tick();
    listed.push_back(key);
    text.remove_prefix(end - text.data());
  }
  return text;
}

ScannedLines scan_moves(std::string_view text, bool formulas, Draft& draft, Job& job) {
  const auto prefix = plain_prefix(draft);
  if (!prefix) return {{text}};
  const std::string_view lines = text.substr(0, text.rfind('\n') + 1);
  const Chunks chunks = {lines.size(), job.tuning().formats.chunk_bytes};
  std::vector<MoveScanner> scanners;
  while (scanners.size() < (chunks.count() > 1 ? job.threads() : 1)) {
    scanners.emplace_back(*prefix, formulas);
  }
  std::vector<std::vector<std::string_view>> skipped(chunks.count() + 1);
  job.run(chunks,
          [&](Chunk chunk) { scanners[chunk.worker].scan(lines, chunk, skipped[chunk.index]); });
  skipped.back().push_back(text.substr(lines.size()));

  ScannedLines result;
  for (const auto& runs : skipped) {
    for (const std::string_view run : runs) MoveScanner::add_run(result.skipped, run);
  }
  add_formulas(scanners, draft, result);
  for (MoveScanner& scanner : scanners) add_scanned_moves(scanner, draft, job);
  return result;
}

}  // namespace nerode::io
