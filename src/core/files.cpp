#include "core/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <cstdlib>
#include <system_error>

#include "core/error.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"

namespace kerare {
namespace {

class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() { close(); }

  [[nodiscard]] int number() const { return number_; }
  bool close() { return number_ < 0 || ::close(std::exchange(number_, -1)) == 0; }

 private:
  int number_;
};

[[noreturn]] void failToRead(const std::filesystem::path& path, int code) {
  failInput("{}: cannot read: {}", path.string(), std::generic_category().message(code));
}

[[noreturn]] void failToWrite(const std::filesystem::path& path, int code) {
  fail(Error::Kind::Output, "{}: cannot write: {}", path.string(), std::generic_category().message(code));
}

bool writeAll(const std::filesystem::path& path, int flags, ByteSpan bytes) {
  Descriptor file(::open(path.c_str(), O_WRONLY | O_CLOEXEC | flags, 0666));
  if (file.number() < 0) return false;
  while (!bytes.empty()) {
    const ssize_t written = ::write(file.number(), bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) bytes = bytes.subspan(static_cast<std::size_t>(written));
  }
  return file.close();
}

}  // namespace

Bytes readFile(const std::filesystem::path& path) {
  // Without O_NONBLOCK, opening a named pipe would wait for ever.
  const Descriptor file(::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK));
  struct stat status{};
  if (file.number() < 0 || ::fstat(file.number(), &status) != 0) failToRead(path, errno);
  if (S_ISDIR(status.st_mode)) failToRead(path, EISDIR);
  if (!S_ISREG(status.st_mode)) failInput("{}: cannot read: not a regular file", path.string());
  const auto size = static_cast<std::size_t>(status.st_size);
  if (size > limits::fileBytes)
    failInput("{}: {} bytes is over the limit of {}", path.string(), size, limits::fileBytes);

  Bytes bytes(size);
  for (std::size_t done = 0; done < size;) {
    const ssize_t count = ::read(file.number(), bytes.data() + done, size - done);
    if (count == 0) failInput("{}: the file shrank while it was read", path.string());
    if (count < 0 && errno != EINTR) failToRead(path, errno);
    if (count > 0) done += static_cast<std::size_t>(count);
  }
  return bytes;
}

void checkWritable(const std::filesystem::path& path) {
  std::error_code ignored;
  if (std::filesystem::is_directory(path, ignored)) failToWrite(path, EISDIR);
  if (std::filesystem::exists(path, ignored) && ::access(path.c_str(), W_OK) != 0) failToWrite(path, errno);
  const std::filesystem::path folder = (path.has_parent_path() ? path.parent_path() : ".") / "";
  if (::access(folder.c_str(), W_OK | X_OK) != 0) failToWrite(path, errno);
}

void writeFile(const std::filesystem::path& path, ByteSpan bytes) {
  std::error_code ignored;
  // A rename would replace a device, a pipe or a link, where the user meant to write through it.
  if (std::filesystem::is_other(path, ignored)) {
    if (!writeAll(path, 0, bytes)) failToWrite(path, errno);
    return;
  }
  const auto resolved = std::filesystem::weakly_canonical(path, ignored);
  const auto& target = resolved.empty() ? path : resolved;

  static std::atomic<unsigned> serial;
  const auto partial = target.parent_path() / fmt::format(".kerare-{}-{}.part", ::getpid(), serial++);
  if (!writeAll(partial, O_CREAT | O_EXCL, bytes) || ::rename(partial.c_str(), target.c_str()) != 0) {
    const int code = errno;
    ::unlink(partial.c_str());
    failToWrite(path, code);
  }
}

std::string extensionOf(const std::filesystem::path& path) { return lowerCase(path.extension().string()); }

std::optional<std::filesystem::path> cacheFolder() {
  if (const char* cache = std::getenv("XDG_CACHE_HOME"); cache != nullptr && *cache != 0) {
    return std::filesystem::path(cache) / "kerare";
  }
  if (const char* home = std::getenv("HOME"); home != nullptr && *home != 0) {
    return std::filesystem::path(home) / ".cache/kerare";
  }
  return std::nullopt;
}

}  // namespace kerare
