// The numbered cases of a campaign, drawn and shrunk through RapidCheck.
//
// A case depends only on the seed, the name and its own number. So shards need no coordination, and
// the case that killed a process can be drawn again in another.
#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "generators/case.h"

namespace nerode::testing {

/// What is wrong with the outcome of a case, or nothing.
using Trial = std::function<std::optional<std::string>(const Case&)>;

struct Failure {
  Case input;
  std::string reason;
};

class Series {
 public:
  Series(Inputs inputs, std::uint64_t seed, std::string_view name);

  /// The first few cases are the smallest.
  [[nodiscard]] Case at(std::uint64_t number) const;
  /// The simplest failure that edits reach from `failure` within the time.
  [[nodiscard]] Failure shrink(Failure failure, const Trial& trial,
                               std::chrono::duration<double> time) const;

 private:
  Inputs inputs_;
  std::uint64_t seed_;
  std::uint64_t name_hash_ = 0;
};

}  // namespace nerode::testing
