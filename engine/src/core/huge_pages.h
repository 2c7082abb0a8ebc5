// Memory on transparent huge pages. These are thread-safe, and throw std::bad_alloc.
#pragma once

#include "nerode/detail/buffer.h"

namespace nerode::detail {

inline constexpr std::size_t kHugePage = 2 << 20;
inline constexpr std::size_t kSlabUnit = kHugePage / 64;

/// Whole zeroed pages.
[[nodiscard]] Allocation map_huge_pages(std::size_t bytes);
/// Grows a mapping without copying it.
[[nodiscard]] Allocation remap_huge_pages(Allocation old, std::size_t bytes);
void unmap_huge_pages(Allocation allocation) noexcept;

/// Whole units of a slab, which is one page that several buffers share. At most half a page.
[[nodiscard]] Allocation take_slab_piece(std::size_t bytes);
void return_slab_piece(Allocation piece) noexcept;

}  // namespace nerode::detail
