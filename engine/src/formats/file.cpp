// A file's bytes: mapped where it is a regular file, and read to its end otherwise.
#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

#include "core/job.h"
#include "nerode/formats/io.h"

namespace nerode {
namespace {

class InputFile {
 public:
  explicit InputFile(const std::string& path)
      : name_(path == "-" ? "<stdin>" : path),
        descriptor_(path == "-" ? ::fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                : ::open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
    if (descriptor_ < 0) fail();
  }
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;
  ~InputFile() {
    if (!mapped_.empty()) ::munmap(const_cast<char*>(mapped_.data()), mapped_.size());
    ::close(descriptor_);
  }

  [[nodiscard]] const std::string& name() const { return name_; }

  std::string_view bytes(Job& job) {
    struct stat status = {};
    const bool is_regular = ::fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode);
    if (is_regular && map(static_cast<std::size_t>(status.st_size))) return mapped_;
    // A longer pipe lets the writer run ahead. Anything else refuses, which does no harm.
    if (!is_regular) ::fcntl(descriptor_, F_SETPIPE_SZ, 1 << 20);
    std::size_t used = 0;
    while (true) {
      job.poll();
      pollfd waiting = {descriptor_, POLLIN, 0};
      if (!is_regular && ::poll(&waiting, 1, kWaitMilliseconds) <= 0) continue;
      // Growing copies what has been read, so a short file must not grow just to find its end.
      if (copy_.size() - used < kStep / 2) copy_.resize(used + kStep);
      const ssize_t count = ::read(descriptor_, copy_.data() + used, copy_.size() - used);
      if (count == 0) return {copy_.data(), used};
      if (count < 0 && errno != EINTR && errno != EAGAIN) fail();
      if (count > 0) used += static_cast<std::size_t>(count);
    }
  }

 private:
  static constexpr std::size_t kStep = 256 << 10;
  static constexpr std::size_t kSmallestMapped = 64 << 10;
  static constexpr int kWaitMilliseconds = 50;

  bool map(std::size_t size) {
    if (size < kSmallestMapped || ::lseek(descriptor_, 0, SEEK_CUR) != 0) return false;
    const void* data = ::mmap(nullptr, size, PROT_READ, MAP_PRIVATE, descriptor_, 0);
    if (data != MAP_FAILED) mapped_ = {static_cast<const char*>(data), size};
    return data != MAP_FAILED;
  }

  [[noreturn]] void fail() const {
    const std::string cause = "cannot be read: " + std::generic_category().message(errno);
    throw InputError({name_}, cause);
  }

  std::string name_;
  int descriptor_;
  std::string_view mapped_;
  Buffer<char> copy_;
};

}  // namespace

Document read_file(const std::string& path, const ReadOptions& options, const Context& context) {
  Job job(context, "read");
  InputFile file(path);
  return read(file.bytes(job), file.name(), options, context);
}

}  // namespace nerode
