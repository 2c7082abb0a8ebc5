// A key is a subset's pieces: a position, then the 32 states there, by increasing position.
//
// A step ORs its members' moves into their cells, and then reads the cells in order, which yields
// the successors on all classes at once. A heavy step packs all cells with vector instructions. A
// light one notes the cells that it touches, and sorts those.
#include <algorithm>

#include "containers/blocks.h"
#include "containers/pieces.h"
#include "graph/closure.h"
#include "kernels/explorer/explorer.h"
#include "kernels/simd/vector_kernels.h"
#include "kernels/subsets/cell_moves.h"
#include "kernels/subsets/subsets.h"
#include "nerode/detail/tuning.h"

namespace nerode {
namespace {

class WideSubsets final : public StateSpace {
 public:
  WideSubsets(const ClassMoves& merged, Job& job)
      : job_(job),
        kernels_(vector_kernels(job)),
        moves_(merged.moves),
        cell_moves_(merged, job),
        epsilon_sources_(moves_.has_epsilon() ? moves_.num_states() : 0),
        workers_(job.threads()) {
    if (!moves_.has_epsilon()) return;
    job.trace("subsets/wide-closure");
    epsilon_sources_.add(states_where(moves_.num_states(), job, [&](State state) {
      return !moves_.row(state).empty() && moves_.row(state).back().label == kEpsilon;
    }));
  }

  Buffer<std::uint32_t> start_key(const StateSet& initial) {
    Buffer<std::uint32_t> key;
    for_each_state(initial, [&](State state) {
      if (key.empty() || key[key.size() - 2] != state / 32) {
        key.push_back(state / 32);
        key.push_back(0);
      }
      key.back() |= 1U << (state % 32);
    });
    if (moves_.has_epsilon()) close_key(key, 0, worker(0));
    return key;
  }

  std::size_t prepare(std::size_t states_expanded) override {
    std::size_t steps = 0;
    for (Worker& each : workers_) steps += std::exchange(each.steps, 0);
    const std::size_t states = states_expanded - std::exchange(last_expanded_, states_expanded);
    return states == 0 ? 1 : steps / states / 4 + 4;
  }

  void expand(const KeyList& states, Chunk chunk, Successors& out) override {
    Worker& own = worker(chunk.worker);
    for (std::size_t id = chunk.begin; id < chunk.end; ++id) {
      // Neighbours in the queue are alike, so the last step foretells this one.
      if (own.last_entries * job_.tuning().kernels.cells_per_packed_entry >=
          cell_moves_.labels.size()) {
        gather_moves<false>(states[id], own);
        pack_keys(own, out);
      } else {
        const std::size_t count = gather_moves<true>(states[id], own);
        sort_touched(count, own);
        list_keys(count, own, out);
      }
      out.end_row();
    }
    own.steps += out.keys.words.size();
  }

 private:
  struct alignas(64) Worker {
    // The targets in each cell, and the cells that a light step has touched, as a list and as a
    // bitset. Between steps, `bits` and `touched_set` are all zero.
    Buffer<std::uint32_t> bits;
    Buffer<std::uint32_t> touched;
    Blocks touched_set;
    // Scratch for ε-closures.
    std::optional<ScratchSet> closure;
    Buffer<State> open;
    // The work since the last round, and the entries that the last step united.
    std::size_t steps = 0;
    std::size_t last_entries = 0;
  };

  Worker& worker(unsigned index) {
    Worker& own = workers_[index];
    if (own.touched.empty()) {
      const std::size_t cells = cell_moves_.labels.size();
      own.bits = job_.zeroed<std::uint32_t>(cells + kRowAlignment);
      own.touched = job_.buffer<std::uint32_t>(cells + 1);
      own.touched_set = job_.zeroed<std::uint64_t>(blocks_for(cells));
      if (moves_.has_epsilon()) own.closure.emplace(moves_.num_states());
    }
    return own;
  }

  // Returns the number of cells noted as touched.
  template <bool kNotesCells>
  std::size_t gather_moves(Key subset, Worker& own) const {
    const std::uint32_t* const offsets = cell_moves_.offsets.data();
    const CellBits* const entries = cell_moves_.entries.data();
    std::uint32_t* const bits = own.bits.data();
    std::uint32_t* const touched = own.touched.data();
    std::size_t count = 0;
    std::size_t gathered = 0;
    for_each_member(as_pieces(subset), [&](State state) {
      const std::span row(entries + offsets[state], entries + offsets[state + 1]);
      gathered += row.size();
      for (const CellBits entry : row) {
        const std::uint32_t before = bits[entry.cell];
        bits[entry.cell] = before | entry.bits;
        if constexpr (kNotesCells) {
          touched[count] = entry.cell;
          count += before == 0 ? 1 : 0;
        }
      }
    });
    own.last_entries = gathered;
    own.steps += gathered + subset.size();
    return count;
  }

  void pack_keys(Worker& own, Successors& out) const {
    job_.trace("subsets/wide-packed");
    Buffer<std::uint32_t>& words = out.keys.words;
    const std::uint32_t* const starts = cell_moves_.class_starts.data();
    for (SymbolClass label = 0; label + 1 < cell_moves_.class_starts.size(); ++label) {
      const std::size_t start = words.size();
      const std::size_t count = starts[label + 1] - starts[label];
      words.resize(start + 2 * (count + kRowAlignment));
      const std::uint32_t* const end =
          kernels_.pack_words(cell_moves_.positions.data() + starts[label],
                              own.bits.data() + starts[label], count, words.data() + start);
      words.resize(end - words.data());
      if (words.size() != start) end_key(label, start, own, out);
    }
    std::fill(own.bits.begin(), own.bits.end(), 0);
  }

  // Closes the last key under ε-moves. Closures made beforehand could be quadratic in all.
  void close_key(Buffer<std::uint32_t>& words, std::size_t start, Worker& own) const {
    const Pieces set = as_pieces(Key(words).subspan(start));
    own.open.clear();
    for (const Piece piece : set) {
      for_each_member(Piece{piece.index, piece.bits & epsilon_sources_.word(piece.index)},
                      [&](State state) { own.open.push_back(state); });
    }
    if (own.open.empty()) return;
    for (const Piece piece : set) own.closure->add(piece);
    close_under_epsilon(moves_, own.open, [&](State state) {
      return own.closure->insert(state) && epsilon_sources_.contains(piece_of(state));
    });
    words.resize(start);
    own.closure->move_to(words);
  }

  void end_key(SymbolClass label, std::size_t start, Worker& own, Successors& out) const {
    if (own.closure) close_key(out.keys.words, start, own);
    out.keys.end_key();
    out.labels.push_back(label);
  }

  void sort_touched(std::size_t count, Worker& own) const {
    std::uint32_t* touched = own.touched.data();
    if (count < 2) return;
    if (count * job_.tuning().kernels.blocks_per_sorted_cell <= own.touched_set.size()) {
      job_.trace("subsets/wide-sorted");
      return std::sort(touched, touched + count);
    }
    job_.trace("subsets/wide-scanned");
    std::uint64_t* const set = own.touched_set.data();
    for (const std::uint32_t cell : std::span(touched, count)) set[cell / 64] |= bit_of(cell);
    for (std::size_t block = 0; block < own.touched_set.size(); ++block) {
      for_each_bit(std::exchange(set[block], 0), 64 * block,
                   [&](State cell) { *touched++ = cell; });
    }
  }

  void list_keys(std::size_t count, Worker& own, Successors& out) const {
    const std::uint32_t* const positions = cell_moves_.positions.data();
    const std::uint32_t* const touched = own.touched.data();
    std::uint32_t* const bits = own.bits.data();
    Buffer<std::uint32_t>& words = out.keys.words;
    for (std::size_t next = 0; next < count;) {
      const SymbolClass label = cell_moves_.labels[touched[next]];
      const std::uint32_t last = cell_moves_.class_starts[label + 1];
      const std::size_t start = words.size();
      words.resize(start + 2 * (count - next));
      std::uint32_t* end = words.data() + start;
      for (; next < count && touched[next] < last; ++next) {
        *end++ = positions[touched[next]];
        *end++ = std::exchange(bits[touched[next]], 0);
      }
      words.resize(end - words.data());
      end_key(label, start, own, out);
    }
  }

  Job& job_;
  const VectorKernels& kernels_;
  const MoveTable& moves_;
  CellMoves cell_moves_;
  ScratchSet epsilon_sources_;
  std::vector<Worker> workers_;
  std::size_t last_expanded_ = 0;
};

}  // namespace

std::optional<Dfa> wide_subsets(const Automaton& nfa, const ClassMoves& merged, SubsetList* subsets,
                                const Checkpoint* checkpoint, Job& job) {
  WideSubsets space(merged, job);
  Exploration found = explore(space,
                              {.num_classes = merged.classes.size(),
                               .key_width = 0,
                               .has_full_rows = false,
                               .checkpoint = checkpoint},
                              space.start_key(nfa.initial_states()), job);
  if (found.is_abandoned) return std::nullopt;
  ScratchSet final(nfa.num_states());
  final.add(nfa.final_states());
  StateSet final_ids = states_where(
      found.num_states, job, [&](State id) { return final.meets(as_pieces(found.keys[id])); });
  for (std::size_t id = 0; subsets != nullptr && id < found.num_states; ++id) {
    auto& members = subsets->emplace_back();
    for_each_member(as_pieces(found.keys[id]), [&](State state) { members.push_back(state); });
    job.tick(members.size());
  }
  return std::move(found).to_dfa(nfa.alphabet(), merged.classes, std::move(final_ids));
}

}  // namespace nerode
