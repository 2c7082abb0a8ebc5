#include "kernels/subsets/lone_search.h"

#include <array>

#include "containers/flat_table.h"
#include "nerode/detail/tuning.h"

namespace nerode {
namespace {

// Gives ids to `count` keys, and appends the new ones to `known`. The index has room for them all.
template <std::size_t kWidth>
void intern_keys(const std::uint32_t* keys, std::size_t count, FlatTable<TaggedId>::View index,
                 std::uint32_t hash_mask, bool fetches_keys, Buffer<std::uint32_t>& known,
                 State* ids) {
  for (std::size_t next = 0; next < count; ++next) {
    const std::uint32_t* const key = keys + next * kWidth;
    std::uint64_t hash = 0;
    std::uint64_t any = 0;
#pragma GCC unroll 16
    for (std::size_t word = 0; word < kWidth; word += 2) {
      any |= load_pair(key + word);
      hash = std::rotl(hash, 23) + fold_multiply(load_pair(key + word));
    }
    const std::uint32_t tag = (static_cast<std::uint32_t>(hash ^ hash >> 32) & hash_mask) | 1;
    ids[next] = any == 0 ? 0 : tag;
    __builtin_prefetch(index.slots + index.home(tag));
  }
  for (std::size_t next = 0; fetches_keys && next < count; ++next) {
    const TaggedId slot = index.slots[index.home(ids[next])];
    const State id = slot.id() & (0U - static_cast<State>(slot.tag() == ids[next]));
    __builtin_prefetch(known.data() + std::size_t{id} * kWidth);
  }
  const auto is_at = [&](const std::uint32_t* key, State id) {
    const std::uint32_t* const stored = known.data() + std::size_t{id} * kWidth;
    std::uint64_t difference = 0;
#pragma GCC unroll 16
    for (std::size_t word = 0; word < kWidth; word += 2) {
      difference |= load_pair(key + word) ^ load_pair(stored + word);
    }
    return difference == 0;
  };
  for (std::size_t next = 0; next < count; ++next) {
    const std::uint32_t tag = std::exchange(ids[next], kNoState);
    if (tag == 0) continue;
    const std::uint32_t* const key = keys + next * kWidth;
    for (std::size_t position = index.home(tag);; position = index.after(position)) {
      TaggedId& slot = index.slots[position];
      if (slot.tag() != tag || !is_at(key, slot.id())) {
        if (!slot.is_free()) continue;
        slot = TaggedId::of(tag, static_cast<State>(known.size() / kWidth));
        known.resize(known.size() + kWidth);
        std::memcpy(known.end() - kWidth, key, kWidth * sizeof *key);
      }
      ids[next] = slot.id();
      break;
    }
  }
}

struct CompiledWidth {
  std::size_t words;
  decltype(&intern_keys<2>) intern;
};

template <std::size_t... kWidths>
constexpr std::array<CompiledWidth, sizeof...(kWidths)> kCompiledFor{
    CompiledWidth{kWidths, intern_keys<kWidths>}...};
constexpr auto kCompiled = kCompiledFor<2, 4, 6, 8, 10, 12, 14, 16, 20, 24, 32>;

const CompiledWidth* compiled_width(std::size_t words) {
  for (const CompiledWidth& width : kCompiled) {
    if (width.words >= words) return &width;
  }
  return nullptr;
}

// A space whose first states have no moves, as their rows are known.
class Remainder final : public StateSpace {
 public:
  Remainder(StateSpace& space, std::size_t known, std::size_t row_words)
      : space_(space), known_(known), row_words_(row_words) {}

  std::size_t prepare(std::size_t states_expanded) override {
    return space_.prepare(std::max(states_expanded, known_));
  }

  void expand(const KeyList& states, Chunk chunk, Successors& out) override {
    if (chunk.end > known_) return space_.expand(states, chunk, out);
    out.keys.words.resize((chunk.end - chunk.begin) * row_words_);
    std::fill(out.keys.words.begin(), out.keys.words.end(), 0);
  }

 private:
  StateSpace& space_;
  std::size_t known_;
  std::size_t row_words_;
};

Exploration finish_together(StateSpace& space, const StateSpace::Shape& shape, Exploration begun,
                            Job& job) {
  job.trace("subsets/handed-over");
  Remainder remainder(space, begun.num_states, shape.num_classes * shape.key_width);
  Exploration all = explore(remainder, shape, std::move(begun.keys), job);
  if (!all.is_abandoned) std::copy(begun.table.begin(), begun.table.end(), all.table.begin());
  return all;
}

}  // namespace

std::size_t lone_key_width(std::size_t words) {
  const CompiledWidth* const width = compiled_width(words);
  return width != nullptr ? width->words : words;
}

Exploration explore_alone(StateSpace& space, StateSpace::Shape shape, Key start, bool insists,
                          Job& job) {
  // The successors of a batch stay in the first cache.
  constexpr std::size_t kBatchWords = 2048;
  constexpr std::size_t kBatchKeys = 128;
  const CompiledWidth* const width = compiled_width(shape.key_width);
  if (width == nullptr || width->words != shape.key_width || shape.num_classes == 0) {
    return explore(space, shape, start, job);
  }
  job.trace("subsets/alone");
  const std::size_t classes = shape.num_classes;
  const std::size_t batch = std::min(kBatchKeys, kBatchWords / width->words) / classes + 1;
  Exploration found;
  found.keys.clear(width->words);
  found.keys.words.reserve(kBatchWords);
  found.table.reserve(kBatchWords);
  FlatTable<TaggedId> index;
  std::size_t known = 0;
  const auto intern = [&](const std::uint32_t* keys, std::size_t count, State* ids) {
    index.reserve(known + std::max(count, kBatchKeys), &job);
    width->intern(keys, count, index.view(), job.hash_mask<std::uint32_t>(),
                  known >= job.tuning().kernels.cached_slots / 2, found.keys.words, ids);
    known = found.keys.size();
    job.check_states(known);
  };
  State first = kNoState;
  intern(start.data(), 1, &first);

  Successors successors;
  for (std::size_t& expanded = found.num_states; expanded < known;) {
    const std::size_t cost = space.prepare(expanded);
    const std::size_t waiting = known - expanded;
    // The explorer hashes the known keys again, so it takes over early, before threads are due.
    if (job.threads() > 1 && 16 * expanded * cost > job.serial_steps() && 2 * waiting >= expanded) {
      index = {};
      return finish_together(space, shape, std::move(found), job);
    }
    const std::size_t states = std::min(waiting, batch);
    successors.keys.clear(width->words);
    space.expand(found.keys, {0, expanded, expanded + states, 0}, successors);
    expanded += states;
    found.table.resize(expanded * classes);
    intern(successors.keys.words.data(), states * classes, found.table.end() - states * classes);
    job.tick(states * cost);
    if (shape.checkpoint != nullptr && found.table.size() >= shape.checkpoint->cells &&
        (4 * (known - expanded) >= expanded ||
         (insists && expanded < known && found.table.size() >= 2 * shape.checkpoint->cells))) {
      const std::size_t cells_before = shape.checkpoint->cells;
      found.is_abandoned = shape.checkpoint->ends_search();
      if (found.is_abandoned) return found;
      if (shape.checkpoint->cells == cells_before) shape.checkpoint = nullptr;
    }
  }
  const std::size_t cells = found.table.size();
  job.account("search by hashing",
              {4 * (cells + 2 * found.keys.words.size()), cells, index.bytes()});
  return found;
}

}  // namespace nerode
