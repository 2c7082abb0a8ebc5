// Counts the cases that have each feature, and the cases that take each path of the engine.
#pragma once

#include <string>

#include "properties/framework/property.h"
#include "verify/report.h"

namespace nerode::verify {

class Coverage {
 public:
  /// Evaluates the case with its paths traced, and counts it unless it is discarded.
  [[nodiscard]] testing::Verdict evaluate(const testing::Property& property, testing::Case input);

  /// For sending a worker's counts to its parent: lines of text, and then an empty line.
  [[nodiscard]] std::string to_lines() const;
  /// Adds the counts, and returns what follows the empty line.
  std::string add_lines(const std::string& text);

  [[nodiscard]] std::uint64_t cases() const { return cases_; }
  [[nodiscard]] std::uint64_t discarded() const { return discarded_; }
  [[nodiscard]] const Counts& inputs() const { return inputs_; }
  /// Every path that this processor has, the unreached ones with 0.
  [[nodiscard]] Counts paths() const;

 private:
  std::uint64_t cases_ = 0;
  std::uint64_t discarded_ = 0;
  Counts inputs_;
  Counts paths_;
};

}  // namespace nerode::verify
