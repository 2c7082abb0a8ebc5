// The interner's steps where one-word keys index an array.
//
// A step is a few instructions here, so a branch or a locked instruction would double it. Lanes
// write their tickets into empty slots unlocked, and read back afterwards who holds each. The few
// tickets that came late but are smaller then take over on one thread.
#include "kernels/interner.h"

namespace nerode::kernels {

void Interner::intern_direct(Lane& lane) {
  std::uint32_t* const slots = index_.direct();
  const std::uint32_t* const keys = lane.successors.keys.words.data();
  const std::size_t count = lane.count;
  State* const cells = lane.cells;
  keys_.words.resize(size_ + count + 1);
  std::uint32_t* const stored = keys_.words.data();
  auto size = static_cast<State>(size_);
  for (std::size_t index = 0; index < count; ++index) {
    if (index + kProbeLookahead < count) prefetch(slots + keys[index + kProbeLookahead]);
    const std::uint32_t key = keys[index];
    const std::uint32_t seen = slots[key];
    const auto is_new =
        static_cast<std::uint32_t>(seen == 0) & static_cast<std::uint32_t>(key != 0);
    const std::uint32_t slot = seen | (~size & (0 - is_new));
    slots[key] = slot;
    cells[index] = ~slot;
    stored[size] = key;
    size += is_new;
  }
  size_ = size;
  keys_.words.resize(size_);
}

void Interner::claim_direct(Lane& lane, State first_ticket) {
  std::uint32_t* const slots = index_.direct();
  const std::uint32_t* const keys = lane.successors.keys.words.data();
  const std::size_t count = lane.count;
  State* const cells = lane.cells;
  lane.claims.resize(count + 1);
  Lane::Claim* claim = lane.claims.data();
  for (std::uint32_t index = 0; index < count; ++index) {
    if (index + kProbeLookahead < count) prefetch(slots + keys[index + kProbeLookahead]);
    const std::uint32_t key = keys[index];
    const State id = ~load_shared(slots[key]);
    cells[index] = id;
    *claim = {index, key};
    claim += static_cast<std::size_t>(id >= kPending) & static_cast<std::size_t>(key != 0);
  }
  lane.claims.resize(claim - lane.claims.data());
  for (const auto [index, key] : lane.claims) {
    const std::uint32_t seen = load_shared(slots[key]);
    store_shared(slots[key], seen != 0 ? seen : ~(first_ticket + index));
  }
}

void Interner::agree_on_direct_claims(Chunks round) {
  std::uint32_t* const slots = index_.direct();
  job_.run(round, [&](Chunk chunk) {
    Lane& lane = lanes_[chunk.index];
    const State first_ticket = first_ticket_of(chunk.index);
    State* const cells = lane.cells;
    std::size_t lost = 0;
    for (const auto [index, key] : lane.claims) {
      const State holder = ~slots[key];
      cells[index] = holder;
      lost += holder != first_ticket + index ? 1 : 0;
      if (holder > first_ticket + index) lane.waiting.push_back(index);
    }
    lane.lost_claims.store(lost, std::memory_order_relaxed);
  });
  for (std::size_t lane_index = 0; lane_index < num_lanes_; ++lane_index) {
    Lane& lane = lanes_[lane_index];
    for (const std::uint32_t index : lane.waiting) {
      const State ticket = first_ticket_of(lane_index) + index;
      std::uint32_t& slot = slots[lane.successors.keys.words[index]];
      if (~slot < ticket) continue;
      job_.trace("explore/late-claim");
      take_over(~slot, ticket);
      slot = ~ticket;
      lane.cells[index] = ticket;
      lane.lost_claims.fetch_sub(1, std::memory_order_relaxed);
    }
    lane.waiting.clear();
  }
}

void Interner::settle_direct(Lane& lane, State first_ticket) {
  std::uint32_t* const slots = index_.direct();
  std::uint32_t* const stored = keys_.words.data();
  State* const cells = lane.cells;
  State id = lane.first_id;
  for (const auto [index, key] : lane.claims) {
    if (cells[index] != first_ticket + index) {
      lane.waiting.push_back(index);
      continue;
    }
    slots[key] = ~id;
    stored[id] = key;
    cells[index] = id++;
  }
}

}  // namespace nerode::kernels
