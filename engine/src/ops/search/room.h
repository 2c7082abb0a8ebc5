// Growth of the searches' arrays, within the memory limit.
#pragma once

#include <algorithm>
#include <cstddef>

#include "core/job.h"

namespace nerode::search {

/// Makes room for `count` more values.
template <class T>
void make_room(Buffer<T>& buffer, std::size_t count, const Job& job) {
  if (buffer.size() + count <= buffer.capacity()) return;
  const std::size_t more = std::max({count, buffer.size() / 2, std::size_t{32}});
  job.check_memory(more * sizeof(T));
  buffer.reserve(buffer.size() + more);
}

}  // namespace nerode::search
