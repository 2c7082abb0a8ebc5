#include "properties/framework/property.h"

#include <fmt/core.h>

#include <algorithm>
#include <exception>
#include <string_view>
#include <vector>

namespace nerode::testing {
namespace {

// Neither is a std::exception, so a property's own handlers let them pass.
struct Violation {
  std::string reason;
};
struct Discard {};

std::vector<Property>& registry() {
  static std::vector<Property> list;
  return list;
}

}  // namespace

void fail(const std::string& reason) { throw Violation{reason}; }

void assume(bool condition) {
  if (!condition) throw Discard();
}

void fail_expectation(const char* condition, const char* file, int line) {
  const std::string_view path = file;
  fail(fmt::format("{}:{}: expected {}", path.substr(path.rfind('/') + 1), line, condition));
}

bool register_property(const char* name, Inputs (*inputs)(), void (*body)(const Case&)) noexcept {
  const auto place = std::partition_point(registry().begin(), registry().end(),
                                          [&](const Property& other) { return other.name < name; });
  registry().insert(place, {name, inputs(), body});
  return true;
}

std::span<const Property> properties() { return registry(); }

Verdict evaluate(const Property& property, const Case& input) {
  try {
    property.body(input);
  } catch (const Violation& violation) {
    return {violation.reason};
  } catch (const Discard&) {
    return {.discarded = true};
  } catch (const std::exception& error) {
    return {fmt::format("unexpected exception: {}", error.what())};
  }
  return {};
}

}  // namespace nerode::testing
