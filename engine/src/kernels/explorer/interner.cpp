#include "kernels/explorer/interner.h"
#include "nerode/detail/tuning.h"

#include <bit>

namespace nerode {
namespace {

// A claim would otherwise wait while its line is taken from the other cores. GCC drops a call that
// only prefetches, unless it is inlined first.
template <bool kShared>
[[gnu::always_inline]] inline void prefetch_slot(const TaggedId* slot) {
  kShared ? prefetch_for_write(slot) : __builtin_prefetch(slot);
}

// With a constant width the loop over a key's words is unrolled.
template <std::size_t kWidth>
void tag_keys(const KeyList& keys, std::uint32_t hash_mask, std::span<std::uint32_t> tags) {
  for (std::size_t index = 0; index < tags.size(); ++index) {
    tags[index] =
        tag_of(kWidth == 0 ? keys[index] : Key(&keys.words[index * kWidth], kWidth), hash_mask);
  }
}

}  // namespace

const std::uint32_t* Interner::tags_of(Batch& batch) const {
  const KeyList& keys = batch.successors.keys;
  if (keys.width == 1) return keys.words.data();
  batch.hashes.resize(batch.count);
  const auto tag_all = keys.width == 2 ? tag_keys<2> : keys.width == 4 ? tag_keys<4> : tag_keys<0>;
  tag_all(keys, hash_mask_, batch.hashes);
  return batch.hashes.data();
}

// `seen` is in `slot`, and holds another ticket for the same key.
void Interner::contend(Batch& batch, Batch::Claim claim, State ticket, TaggedId& slot,
                       TaggedId seen) {
  // The cell is written before the claim is visible, since whoever takes it over writes there too.
  batch.cells[claim.index] = ticket;
  State holder = kNoState;
  do {
    holder = seen.id();
    if (holder < ticket) {
      batch.cells[claim.index] = holder;
      batch.waiting.push_back(claim.index);
      return;
    }
  } while (!swap_if_equal(slot.bits, seen.bits, TaggedId::of(seen.tag(), ticket).bits));
  take_over(holder, ticket);
  batch.claims.push_back(claim);
  batch.claimed_words += batch.successors.keys[claim.index].size();
}

void Interner::take_over(State holder, State ticket) {
  Batch& loser = batch_of(holder);
  loser.cells[index_of(holder)] = ticket;
  loser.lost_claims.fetch_add(1, std::memory_order_relaxed);
  if (keys_.width != 0) return;
  loser.lost_words.fetch_add(loser.successors.keys[index_of(holder)].size(),
                             std::memory_order_relaxed);
}

template <bool kShared, bool kOneWord>
void Interner::probe(Batch& batch, State first_ticket) {
  const auto table = index_.view();
  const std::uint32_t* const tags = tags_of(batch);
  const KeyList& keys = batch.successors.keys;
  const std::size_t count = batch.count;
  State* const cells = batch.cells;
  const bool fetches_keys = !kOneWord && table.mask >= job_.tuning().kernels.cached_slots;
  const auto likely_id = [&](std::size_t index) {
    const TaggedId slot{load_shared(table.slots[table.home(tags[index])].bits)};
    return slot.tag() == tags[index] && slot.id() < kPending ? slot.id() : 0;
  };
  const auto holds = [&](State id, Key key) {
    if constexpr (kOneWord) return true;
    if (kShared && id >= kPending) return same_key(batch_of(id).successors.keys[index_of(id)], key);
    return same_key(keys_[id], key);
  };

  for (std::size_t index = 0; index < std::min(count, kProbeLookahead); ++index) {
    prefetch_slot<kShared>(table.slots + table.home(tags[index]));
  }
  for (std::uint32_t index = 0; index < count; ++index) {
    if (index + kProbeLookahead < count) {
      prefetch_slot<kShared>(table.slots + table.home(tags[index + kProbeLookahead]));
      if (fetches_keys) {
        if (keys_.width == 0)
          nerode::prefetch(&keys_.starts[likely_id(index + kProbeLookahead / 2)]);
        nerode::prefetch(keys_[likely_id(index + kProbeLookahead / 3)].data());
      }
    }
    const std::uint32_t tag = tags[index];
    if (tag == 0) {
      cells[index] = kNoState;
      continue;
    }
    const auto encode = [tag](State id) { return TaggedId::of(tag, id); };
    for (std::size_t position = table.home(tag);; position = table.after(position)) {
      TaggedId& slot = table.slots[position];
      const Batch::Claim claim{index, static_cast<std::uint32_t>(position)};
      TaggedId seen{load_shared(slot.bits)};
      if (seen.is_free()) {
        if constexpr (!kShared) {
          cells[index] = append(keys[index]);
          slot = encode(cells[index]);
          break;
        }
        cells[index] = first_ticket + index;
        if (swap_if_equal(slot.bits, seen.bits, encode(first_ticket + index).bits)) {
          batch.claims.push_back(claim);
          batch.claimed_words += keys[index].size();
          break;
        }
      }
      if (seen.tag() != tag || !holds(seen.id(), keys[index])) continue;
      if (kShared && seen.id() >= kPending) {
        contend(batch, claim, first_ticket + index, slot, seen);
      } else {
        cells[index] = seen.id();
      }
      break;
    }
  }
}

void Interner::intern(Batch& batch) {
  keys_.width == 1 ? probe<false, true>(batch, 0) : probe<false, false>(batch, 0);
}

bool Interner::begin_round(Batch* batches, std::size_t count, std::size_t longest) {
  batches_ = batches;
  num_batches_ = count;
  shift_ = static_cast<int>(std::bit_width(longest));
  for (Batch& batch : std::span(batches, count)) {
    batch.lost_claims.store(0, std::memory_order_relaxed);
    batch.lost_words.store(0, std::memory_order_relaxed);
  }
  return (count << shift_) < kPending;
}

void Interner::claim(std::size_t batch_index) {
  Batch& batch = batches_[batch_index];
  batch.claims.clear();
  batch.waiting.clear();
  batch.claimed_words = 0;
  const State first_ticket = first_ticket_of(batch_index);
  keys_.width == 1 ? probe<true, true>(batch, first_ticket)
                   : probe<true, false>(batch, first_ticket);
}

void Interner::share_out_ids() {
  std::size_t words = keys_.words.size();
  for (Batch& batch : std::span(batches_, num_batches_)) {
    batch.first_id = static_cast<State>(size_);
    batch.first_word = words;
    const std::size_t held =
        batch.claims.size() - batch.lost_claims.load(std::memory_order_relaxed);
    size_ += held;
    words += keys_.width != 0
                 ? held * keys_.width
                 : batch.claimed_words - batch.lost_words.load(std::memory_order_relaxed);
  }
  job_.check_states(size_);
  keys_.words.resize(words);
  if (keys_.width == 0) keys_.starts.resize(size_ + 1);
}

void Interner::settle(std::size_t batch_index) {
  Batch& batch = batches_[batch_index];
  const State first_ticket = first_ticket_of(batch_index);
  const KeyList& keys = batch.successors.keys;
  const std::span<const Batch::Claim> claims = batch.claims;
  TaggedId* const slots = index_.view().slots;
  std::uint32_t* const stored = keys_.words.data();
  State* const cells = batch.cells;
  const std::size_t width = keys.width;
  State id = batch.first_id;
  std::size_t word = batch.first_word;
  for (std::size_t next = 0; next < claims.size(); ++next) {
    if (next + kProbeLookahead < claims.size()) {
      prefetch_for_write(slots + claims[next + kProbeLookahead].slot);
    }
    const auto [index, slot] = claims[next];
    if (cells[index] != first_ticket + index) {
      batch.waiting.push_back(index);
      continue;
    }
    if (width == 1) {
      slots[slot] = TaggedId::of(keys.words[index], id);
      stored[word++] = keys.words[index];
    } else {
      slots[slot] = TaggedId::of(batch.hashes[index], id);
      copy_key(keys[index], stored + word);
      word += keys[index].size();
      if (width == 0) keys_.starts[id + 1] = word;
    }
    cells[index] = id++;
  }
  assert(id == (batch_index + 1 < num_batches_ ? batches_[batch_index + 1].first_id : size_));
}

void Interner::resolve(std::size_t batch_index) {
  Batch& batch = batches_[batch_index];
  for (const std::uint32_t index : batch.waiting) {
    State id = batch.cells[index];
    while (id >= kPending) id = load_shared(batch_of(id).cells[index_of(id)]);
    store_shared(batch.cells[index], id);
  }
}

}  // namespace nerode
