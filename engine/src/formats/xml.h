// XML elements as events, through Expat. A DOCTYPE is refused, so no entity is ever expanded.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/job.h"
#include "formats/source.h"

namespace nerode::io {

struct XmlStart {
  [[nodiscard]] std::optional<std::string> attribute(std::string_view key) const;

  std::string_view name;
  /// In the source's text.
  const char* where;
  /// Keys and values by turns, and then null.
  const char** attributes;
};

class XmlHandler {
 public:
  virtual ~XmlHandler() = default;

  virtual void open(const XmlStart& element) = 0;
  /// `text` is all that followed the last start tag.
  virtual void close(std::string_view text) = 0;
};

/// Fails through `source` on bad XML. The handler's exceptions reach the caller.
void parse_xml(const Source& source, XmlHandler& handler, Job& job);

[[nodiscard]] std::string_view without_xml_blanks(std::string_view text);

}  // namespace nerode::io
