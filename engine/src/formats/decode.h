// From a file's bytes to UTF-8 text. This is the only place that knows compression and encodings.
//
// Plain UTF-8 costs one parallel pass and no copy.
#pragma once

#include <string_view>

#include "core/job.h"

namespace nerode::io {

/// The most bytes that a gzip file may unpack to.
inline constexpr std::size_t kMaxUnpackedBytes = std::size_t{4} << 30;

/// Unpacks gzip; converts UTF-16, UTF-32 and Latin-1; drops a byte-order mark; makes lone carriage
/// returns line feeds. The result lies in `bytes` or in `storage`. Refuses binary files by name.
[[nodiscard]] std::string_view decode(std::string_view bytes, std::string_view file,
                                      Buffer<char>& storage, Job& job);

}  // namespace nerode::io
