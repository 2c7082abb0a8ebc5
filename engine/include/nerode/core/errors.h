// Everything that nerode throws, std::bad_alloc apart.
#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <utility>

namespace nerode {

class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A place in a text. Lines and columns count from 1; 0 means unknown.
struct Location {
  std::string file;
  std::size_t line = 0;
  std::size_t column = 0;
  std::string line_text;
};

/// Unreadable text, or an argument that the operation cannot take.
class InputError : public Error {
 public:
  explicit InputError(const std::string& cause) : Error(cause) {}
  /// what() is `file:line:column: cause`.
  InputError(Location location, const std::string& cause);

  [[nodiscard]] const Location& location() const { return location_; }

 private:
  Location location_;
};

/// The first three are set in the Context. `fixed` is one that cannot be raised.
enum class Limit { states, memory, time, fixed };

class LimitExceeded : public Error {
 public:
  LimitExceeded(Limit limit, const std::string& message) : Error(message), limit_(limit) {}

  [[nodiscard]] Limit limit() const { return limit_; }

 private:
  Limit limit_;
};

/// The Context's cancellation flag was set.
class Cancelled : public Error {
 public:
  Cancelled() : Error("cancelled") {}
};

}  // namespace nerode
