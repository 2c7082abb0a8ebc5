// nerode asks for huge pages itself. A peer gets them from glibc's allocator, through a tunable
// that is read only when a process starts.
#pragma once

#include <string>
#include <vector>

namespace nerode::bench {

/// Whether this process started with the tunable on.
[[nodiscard]] bool malloc_has_huge_pages();

/// Starts this program again with the tunable on. Returns if the user has set it either way, under
/// Valgrind, which would not follow, or if that fails.
void restart_with_huge_pages(std::vector<std::string> arguments);

}  // namespace nerode::bench
