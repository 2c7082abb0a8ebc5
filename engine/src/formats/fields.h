// Names as fields of the formats that have no quoting of their own, AT&T text and BA.
//
// A name that would be misread is put in double quotes, with `\xHH` for each byte that cannot
// stand there. Other tools take that as an ordinary name, and nerode reads the old name back.
#pragma once

#include <string>
#include <string_view>

namespace nerode::io {

/// Quotes `name` if it is `reserved`, or has a blank, a control character or one of `separators`.
[[nodiscard]] std::string as_field(std::string_view name, std::string_view separators,
                                   bool reserved);
[[nodiscard]] std::string name_in_field(std::string_view field);

}  // namespace nerode::io
