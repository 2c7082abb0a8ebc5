// Makes a Routine from one call into a library.
//
// A `Loaded` holds the operands in the library's own types. It is constructed from Operands, and
// has report(output, Result&) for each type that its calls return.
#pragma once

#include <type_traits>
#include <utility>

#include "peers/peer.h"

namespace nerode::bench {

template <class Loaded, class Call, bool kConsumes>
class LibraryTrial final : public Trial {
 public:
  LibraryTrial(const Operands& operands, Call call) : loaded_(operands), call_(std::move(call)) {}

  void prepare(std::size_t calls) override {
    calls_ = calls;
    outputs_.clear();
    outputs_.reserve(calls);
    if constexpr (kConsumes) {
      copies_.clear();
      while (copies_.size() < calls) copies_.push_back(loaded_.copy());
    }
  }
  void run() override {
    for (std::size_t index = 0; index < calls_; ++index) {
      outputs_.push_back(call_(kConsumes ? copies_[index] : loaded_));
    }
  }
  void report(Result& result) override { loaded_.report(std::as_const(outputs_).back(), result); }

 private:
  Loaded loaded_;
  Call call_;
  std::size_t calls_ = 0;
  std::vector<Loaded> copies_;
  std::vector<std::invoke_result_t<Call, Loaded&>> outputs_;
};

/// For call(const Loaded&), which leaves its operands as they are.
template <class Loaded, class Call>
Routine reading(std::string_view operation, Call call, std::size_t largest_size = SIZE_MAX) {
  return {operation,
          [call](const Operands& operands) -> std::unique_ptr<Trial> {
            return std::make_unique<LibraryTrial<Loaded, Call, false>>(operands, call);
          },
          largest_size};
}

/// For call(Loaded&), which changes or destroys them. Each call gets a Loaded::copy() of its own.
template <class Loaded, class Call>
Routine consuming(std::string_view operation, Call call) {
  return {operation, [call](const Operands& operands) -> std::unique_ptr<Trial> {
            return std::make_unique<LibraryTrial<Loaded, Call, true>>(operands, call);
          }};
}

}  // namespace nerode::bench
