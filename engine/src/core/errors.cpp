#include "nerode/core/errors.h"

namespace nerode {
namespace {

std::string located(const Location& location, const std::string& cause) {
  std::string place = location.file;
  for (const std::size_t number : {location.line, location.column}) {
    if (number == 0) break;
    if (!place.empty()) place += ':';
    place += std::to_string(number);
  }
  return place.empty() ? cause : place + ": " + cause;
}

}  // namespace

InputError::InputError(Location location, const std::string& cause)
    : Error(located(location, cause)), location_(std::move(location)) {}

}  // namespace nerode
