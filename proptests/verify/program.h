// Calls another program on operands, and judges what it gives.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "nerode/testing/checks.h"
#include "verify/record.h"

namespace nerode::verify {

class ProgramTrial {
 public:
  /// Makes a temporary directory for the operands. Throws InputError for an unusable command.
  ProgramTrial(const testing::OperationInfo& operation, const Program& program, double timeout);
  ProgramTrial(const ProgramTrial&) = delete;
  ProgramTrial& operator=(const ProgramTrial&) = delete;
  ~ProgramTrial();

  /// What is wrong, or nothing.
  [[nodiscard]] std::optional<std::string> operator()(const testing::Case& input) const;

 private:
  const testing::OperationInfo& operation_;
  Format format_;
  double timeout_;
  std::vector<std::string> words_;
  std::string directory_;
  std::vector<std::string> files_;
};

}  // namespace nerode::verify
