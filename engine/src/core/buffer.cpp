// Small buffers come from malloc, middling ones from shared huge pages, and large ones are mappings
// of their own. In a virtual machine the faults of a dozen small pages can cost as much as one huge
// page, so a kernel on 10^4 states would otherwise spend most of its time in them.
#include "nerode/detail/buffer.h"

#include <cstdlib>
#include <cstring>
#include <new>

#include "core/huge_pages.h"

namespace nerode::detail {
namespace {

constexpr std::size_t kLargestMalloc = kSlabUnit / 2;
constexpr std::size_t kLargestPiece = kHugePage / 2;

}  // namespace

Allocation allocate(std::size_t bytes, bool zeroed) {
  if (bytes == 0) return {};
  if (bytes > kLargestPiece) return map_huge_pages(bytes);
  if (bytes > kLargestMalloc) {
    const Allocation piece = take_slab_piece(bytes);
    if (zeroed) std::memset(piece.data, 0, bytes);
    return piece;
  }
  void* data = zeroed ? std::calloc(bytes, 1) : std::malloc(bytes);
  if (data == nullptr) throw std::bad_alloc();
  return {data, bytes};
}

Allocation reallocate(Allocation old, std::size_t bytes_in_use, std::size_t bytes) {
  if (old.bytes > kLargestPiece) return remap_huge_pages(old, bytes);
  const Allocation grown = allocate(bytes, false);
  if (bytes_in_use != 0) std::memcpy(grown.data, old.data, bytes_in_use);
  release(old);
  return grown;
}

void release(Allocation allocation) noexcept {
  if (allocation.bytes > kLargestPiece) return unmap_huge_pages(allocation);
  if (allocation.bytes > kLargestMalloc) return return_slab_piece(allocation);
  std::free(allocation.data);
}

}  // namespace nerode::detail
