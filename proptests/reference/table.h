// Tables of text, for the steps that the algorithms explain.
#pragma once

#include <iosfwd>
#include <string>
#include <vector>

namespace nerode::reference {

using TextTable = std::vector<std::vector<std::string>>;

/// Aligns the columns. Rows may differ in length.
void write_table(std::ostream& out, const TextTable& rows);

}  // namespace nerode::reference
