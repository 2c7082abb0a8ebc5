#include "graph/symbol_classes.h"

#include <algorithm>
#include <bit>

#include "containers/flat_table.h"
#include "nerode/detail/tuning.h"

namespace nerode {
namespace {

// The symbols [first, end), which have the same targets in one row: those of `width` moves from
// `start` on. A row's ε-moves are a range without symbols.
struct SymbolRange {
  Symbol first;
  Symbol end;
  std::uint32_t start;
  std::uint32_t width;
};

// The ranges of consecutive rows, and how many there are at the end of each row.
struct RangeRows {
  std::size_t first_state = 0;
  Buffer<SymbolRange> ranges;
  Buffer<std::uint32_t> ends;
};

// The first move from `move` on that is not the one `width` before it with the next label.
const Move* end_of_repeats(const Move* move, const Move* end, std::size_t width) {
  constexpr std::ptrdiff_t kBlock = 16;
  const auto difference = [width](const Move* later) {
    return std::bit_cast<std::uint64_t>(*later) - std::bit_cast<std::uint64_t>(*(later - width)) -
           std::bit_cast<std::uint64_t>(Move{1, 0});
  };
  if (move == end || difference(move) != 0) return move;
  for (; end - move >= kBlock; move += kBlock) {
    std::uint64_t any = 0;
#pragma GCC unroll 8
    for (std::ptrdiff_t index = 0; index < kBlock; ++index) any |= difference(move + index);
    if (any != 0) break;
  }
  while (move != end && difference(move) == 0) ++move;
  return move;
}

// A symbol's hash is the sum of `steps` up to it, so a range costs two additions.
void list_ranges(const MoveTable& moves, State state, std::uint64_t* steps,
                 Buffer<SymbolRange>& ranges) {
  const Move* const all = moves.all().data();
  const Move* const end = all + moves.offsets()[state + 1];
  for (const Move* move = all + moves.offsets()[state]; move != end;) {
    const Label label = move->label;
    const auto start = static_cast<std::uint32_t>(move - all);
    std::uint64_t hash = 0;
    std::uint32_t width = 0;
    for (; move != end && move->label == label; ++move, ++width) {
      hash = fold_multiply(hash + (std::uint64_t{state + 1} << 32 | move->target));
    }
    if (label == kEpsilon) return ranges.push_back({0, 0, start, width});
    const Move* const past = end_of_repeats(move, end, width);
    std::uint32_t repeats = 0;
    if (past != move) {
      // The last symbol that the repeats reach may have fewer targets, or more.
      repeats = past[-1].label - label;
      const bool is_whole = past - move == std::ptrdiff_t{repeats} * width &&
                            (past == end || past->label != past[-1].label);
      repeats -= is_whole ? 0 : 1;
      move += std::size_t{repeats} * width;
    }
    hash = fold_multiply(hash);
    steps[label] += hash;
    steps[label + repeats + 1] -= hash;
    ranges.push_back({label, label + repeats + 1, start, width});
  }
}

// For each symbol, the least one with its hash. Returns whether any two share one.
bool group_by_hash(const std::vector<std::uint64_t>& steps, std::uint64_t mask,
                   std::vector<std::uint32_t>& least) {
  FlatTable<TaggedId> firsts;
  firsts.reserve(least.size() - std::count(steps.begin() + 1, steps.end() - 1, 0));
  Buffer<std::uint64_t> hashes(least.size());
  std::size_t groups = 0;
  std::uint64_t sum = 0;
  Symbol group = 0;
  for (Symbol symbol = 0; symbol < least.size(); ++symbol) {
    if (symbol == 0 || steps[symbol] != 0) {
      sum += steps[symbol];
      const std::uint64_t hash = hashes[symbol] = sum & mask;
      const auto tag = static_cast<std::uint32_t>(hash) | 1;
      TaggedId& first = firsts.find(tag, [&](TaggedId slot) { return hashes[slot.id()] == hash; });
      if (first.is_free()) {
        first = TaggedId::of(tag, symbol);
        ++groups;
      }
      group = first.id();
    }
    least[symbol] = group;
  }
  return groups < least.size();
}

// Turns rows of ranges into rows of classes. Classes are in the order of their least symbols, so
// those that start in a range are consecutive. Any other symbol is an echo if it follows one of
// another class.
class ClassRows {
 public:
  ClassRows(const MoveTable& moves, const SymbolClasses& classes)
      : moves_(moves.all().data()), classes_(classes), before_(classes.num_symbols() + 1) {
    Counts counts{};
    for (Symbol symbol = 0; symbol < classes.num_symbols(); ++symbol) {
      before_[symbol] = counts;
      const SymbolClass own = classes.of(symbol);
      if (own == counts.classes) {
        ++counts.classes;
        counts.members += static_cast<std::uint32_t>(classes.count(own));
      } else if (own != classes.of(symbol - 1)) {
        ++counts.echoes;
        echoes_.push_back(own);
      }
    }
    before_.back() = counts;
  }

  [[nodiscard]] std::size_t count_moves(std::span<const SymbolRange> ranges) const {
    std::size_t count = 0;
    for (const SymbolRange range : ranges) {
      const std::size_t labels = before_[range.end].classes - before_[range.first].classes;
      count += (range.end == 0 ? 1 : labels) * range.width;
    }
    return count;
  }

  // Writes the moves of each class's least symbol, and notes its range in `owners`. The row agrees
  // with the classes if every other symbol in it has the same targets, and none is missing.
  bool write(std::span<const SymbolRange> row, SymbolRange* owners, Move*& out) const {
    std::size_t missing = 0;
    for (const SymbolRange range : row) {
      const Move* const own = moves_ + range.start;
      if (range.end == 0) {
        out = std::copy_n(own, range.width, out);
        break;
      }
      const Counts first = before_[range.first];
      const Counts end = before_[range.end];
      Move* next = out;
      for (SymbolClass label = first.classes; label < end.classes; ++label) {
        owners[label] = range;
        *next++ = {label, own->target};
        for (std::size_t index = 1; index < range.width; ++index) {
          *next++ = {label, own[index].target};
        }
      }
      out = next;
      missing += end.members - first.members;
      missing -= range.end - range.first;

      const SymbolRange* agreed = nullptr;
      const auto agrees = [&](SymbolClass label) {
        if (label >= first.classes) return true;
        const SymbolRange& owner = owners[label];
        if (owner.start < row.front().start || owner.start > range.start) return false;
        if (agreed != nullptr && agreed->end == owner.end) return true;
        agreed = &owner;
        return have_same_targets(owner, range);
      };
      if (!agrees(classes_.of(range.first))) return false;
      for (std::size_t echo = first.echoes; echo < end.echoes; ++echo) {
        if (!agrees(echoes_[echo])) return false;
      }
    }
    return missing == 0;
  }

 private:
  // Of the symbols before one: the classes that start there, all their members, and the echoes.
  struct Counts {
    std::uint32_t classes;
    std::uint32_t members;
    std::uint32_t echoes;
  };

  [[nodiscard]] bool have_same_targets(SymbolRange one, SymbolRange other) const {
    if (one.width != other.width) return false;
    State difference = 0;
    for (std::size_t index = 0; index < one.width; ++index) {
      difference |= moves_[one.start + index].target ^ moves_[other.start + index].target;
    }
    return difference == 0;
  }

  const Move* moves_;
  const SymbolClasses& classes_;
  Buffer<Counts> before_;
  Buffer<SymbolClass> echoes_;
};

void add_rows(const MoveTable& moves, std::size_t begin, std::size_t end,
              std::vector<std::uint64_t>& steps, std::vector<RangeRows>& parts, Job& job) {
  const Chunks chunks = job.split(end - begin, moves.size() / (moves.num_states() + 1) + 1);
  const std::size_t first_part = parts.size();
  parts.resize(first_part + chunks.count());
  std::vector<std::vector<std::uint64_t>> partial(chunks.count() > 1 ? job.threads() : 0);
  job.run(chunks, [&](Chunk chunk) {
    auto& sums = chunk.worker == 0 ? steps : partial[chunk.worker];
    if (sums.empty()) sums.resize(steps.size());
    RangeRows part{begin + chunk.begin, {}, Buffer<std::uint32_t>(chunk.end - chunk.begin)};
    for (std::size_t row = 0; row < part.ends.size(); ++row) {
      list_ranges(moves, static_cast<State>(part.first_state + row), sums.data(), part.ranges);
      part.ends[row] = static_cast<std::uint32_t>(part.ranges.size());
    }
    parts[first_part + chunk.index] = std::move(part);
  });
  for (const auto& sums : partial) {
    for (std::size_t symbol = 0; symbol < sums.size(); ++symbol) steps[symbol] += sums[symbol];
  }
}

// Some symbols differ only in late states, which rows from all over the automaton show sooner.
bool sample_parts_all_symbols(const MoveTable& moves, std::vector<std::uint32_t>& least,
                              const Job& job) {
  constexpr std::size_t kSampledRows = 64;
  if (moves.num_states() < job.tuning().kernels.grain / 4 + 1) return false;
  std::vector<std::uint64_t> steps(least.size() + 1);
  Buffer<SymbolRange> ranges;
  for (std::size_t row = 0; row < kSampledRows; ++row) {
    ranges.clear();
    list_ranges(moves, static_cast<State>(mix64(row) % moves.num_states()), steps.data(), ranges);
  }
  return !group_by_hash(steps, job.hash_mask<std::uint64_t>(), least);
}

}  // namespace

ClassMoves merge_symbols(const MoveTable& moves, std::size_t num_symbols, Job& job) {
  const auto unmerged = [&] { return ClassMoves{SymbolClasses(num_symbols), moves}; };
  if (num_symbols < 2) return unmerged();

  const std::size_t states = moves.num_states();
  std::vector<std::uint64_t> steps(num_symbols + 1);
  std::vector<std::uint32_t> least(num_symbols);
  // With more symbols than this, the sample would be too thin to part them.
  constexpr std::size_t kMostSampledSymbols = 64;
  if (num_symbols <= kMostSampledSymbols && sample_parts_all_symbols(moves, least, job)) {
    job.trace("classes/sampled");
    return unmerged();
  }
  std::vector<RangeRows> parts;
  std::size_t rows = 16 * num_symbols / (moves.size() / (states + 1) + 1) + 1;
  for (std::size_t begin = 0, end = 0; end == 0 || begin < states; begin = end, rows *= 8) {
    end = begin + rows;
    add_rows(moves, begin, std::min(end, states), steps, parts, job);
    if (!group_by_hash(steps, job.hash_mask<std::uint64_t>(), least)) return unmerged();
  }

  SymbolClasses classes(least);
  const ClassRows class_rows(moves, classes);
  const bool is_little = moves.size() <= job.serial_steps();
  const Chunks chunks{parts.size(), is_little ? parts.size() : 1};
  std::vector<std::size_t> starts(parts.size() + 1);
  job.run(chunks, [&](Chunk chunk) {
    for (std::size_t part = chunk.begin; part < chunk.end; ++part) {
      starts[part + 1] = class_rows.count_moves(parts[part].ranges);
    }
  });
  for (std::size_t part = 0; part < parts.size(); ++part) starts[part + 1] += starts[part];
  auto merged = job.buffer<Move>(starts.back());
  auto offsets = job.buffer<std::uint32_t>(states + 1);
  offsets[0] = 0;
  // Owners are never cleared: those left from other rows lie outside the current one.
  std::vector<std::vector<SymbolRange>> owners(job.threads());
  const bool confirmed = job.all_of(chunks, [&](Chunk chunk) {
    owners[chunk.worker].resize(classes.size());
    Move* out = merged.data() + starts[chunk.begin];
    for (const RangeRows& part : std::span(parts).subspan(chunk.begin, chunk.end - chunk.begin)) {
      const SymbolRange* begin = part.ranges.data();
      for (std::size_t row = 0; row < part.ends.size(); ++row) {
        const SymbolRange* const end = part.ranges.data() + part.ends[row];
        if (!class_rows.write({begin, end}, owners[chunk.worker].data(), out)) return false;
        offsets[part.first_state + row + 1] = static_cast<std::uint32_t>(out - merged.data());
        begin = end;
      }
    }
    return true;
  });
  job.trace(confirmed ? "classes/merged" : "classes/collision");
  if (!confirmed) return unmerged();
  return {std::move(classes),
          MoveTable(std::move(offsets), std::move(merged), moves.has_epsilon())};
}

}  // namespace nerode
