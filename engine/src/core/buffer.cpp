#include "nerode/detail/buffer.h"

#include <sys/mman.h>

#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <new>

namespace nerode::detail {
namespace {

constexpr std::size_t kHugePage = 2 << 20;
// From here on, one huge page costs less than the faults of the small pages it replaces.
constexpr std::size_t kSmallestMapping = kHugePage / 4;

std::size_t whole_pages(std::size_t bytes) { return (bytes + kHugePage - 1) & ~(kHugePage - 1); }

// Maps more than needed and cuts both ends, since only aligned ranges get huge pages.
Allocation map_aligned(std::size_t bytes) {
  void* mapped = ::mmap(nullptr, bytes + kHugePage, PROT_READ | PROT_WRITE,
                        MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (mapped == MAP_FAILED) throw std::bad_alloc();
  const auto address = reinterpret_cast<std::uintptr_t>(mapped);
  const std::size_t head = whole_pages(address) - address;
  char* data = static_cast<char*>(mapped) + head;
  if (head != 0) ::munmap(mapped, head);
  ::munmap(data + bytes, kHugePage - head);
  ::madvise(data, bytes, MADV_HUGEPAGE);
  return {data, bytes};
}

}  // namespace

Allocation allocate(std::size_t bytes, bool zeroed) {
  if (bytes == 0) return {};
  if (bytes >= kSmallestMapping) return map_aligned(whole_pages(bytes));
  void* data = zeroed ? std::calloc(bytes, 1) : std::malloc(bytes);
  if (data == nullptr) throw std::bad_alloc();
  return {data, bytes};
}

Allocation reallocate(Allocation old, std::size_t bytes_in_use, std::size_t bytes) {
  const Allocation grown = allocate(bytes, false);
  if (old.bytes >= kSmallestMapping &&
      ::mremap(old.data, old.bytes, grown.bytes, MREMAP_MAYMOVE | MREMAP_FIXED, grown.data) !=
          MAP_FAILED) {
    return grown;
  }
  if (old.bytes >= kSmallestMapping) {
    release(grown);
    throw std::bad_alloc();
  }
  if (bytes_in_use != 0) std::memcpy(grown.data, old.data, bytes_in_use);
  release(old);
  return grown;
}

void release(Allocation allocation) noexcept {
  if (allocation.bytes >= kSmallestMapping) {
    ::munmap(allocation.data, allocation.bytes);
  } else {
    std::free(allocation.data);
  }
}

}  // namespace nerode::detail
