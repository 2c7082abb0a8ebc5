#include "harness/huge_pages.h"

#include <sys/auxv.h>
#include <unistd.h>

#include <cstdlib>
#include <filesystem>

namespace nerode::bench {
namespace {

constexpr const char* kTunables = "GLIBC_TUNABLES";
constexpr std::string_view kSetting = "glibc.malloc.hugetlb=";

std::string environment(const char* name) {
  const char* const value = std::getenv(name);
  return value == nullptr ? "" : value;
}

}  // namespace

bool malloc_has_huge_pages() {
  const std::string tunables = environment(kTunables);
  const std::size_t place = tunables.rfind(kSetting);
  return place != std::string::npos && tunables[place + kSetting.size()] != '0';
}

void restart_with_huge_pages(std::vector<std::string> arguments) {
  const std::string tunables = environment(kTunables);
  // A privileged process would lose the tunable, and so restart for ever.
  if (tunables.find(kSetting) != std::string::npos || ::getauxval(AT_SECURE) != 0 ||
      environment("LD_PRELOAD").find("vgpreload") != std::string::npos) {
    return;
  }
  std::vector<char*> words;
  words.reserve(arguments.size() + 1);
  for (std::string& argument : arguments) words.push_back(argument.data());
  words.push_back(nullptr);
  const std::string wanted = (tunables.empty() ? "" : tunables + ':') + std::string(kSetting) + '1';
  ::setenv(kTunables, wanted.c_str(), 1);
  // By its own name, which process lists show.
  std::error_code unreadable;
  ::execv(std::filesystem::read_symlink("/proc/self/exe", unreadable).c_str(), words.data());
  ::setenv(kTunables, tunables.c_str(), 1);
}

}  // namespace nerode::bench
