#include "platform/files.hpp"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <random>
#include <system_error>

#include "core/error.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"

namespace kerare {
namespace {

[[noreturn]] void failToRead(const std::filesystem::path& path, int code) {
  failInput("{}: cannot read: {}", path.string(), std::generic_category().message(code));
}

[[noreturn]] void failToWrite(const std::filesystem::path& path, int code) {
  fail(Error::Kind::Output, "{}: cannot write: {}", path.string(), std::generic_category().message(code));
}

/// Machines that share a folder may have the same process ids.
std::filesystem::path hiddenNameBeside(const std::filesystem::path& path) {
  std::random_device random;
  return path.parent_path() / fmt::format(".kerare-{:08x}{:08x}.part", random(), random());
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

PendingFile::PendingFile(std::filesystem::path path) : path_(std::move(path)) {
  std::error_code ignored;
  // A rename would replace a device, a pipe or a link, where the user meant to write through it.
  if (std::filesystem::is_other(path_, ignored)) {
    file_.reset(::open(path_.c_str(), O_WRONLY | O_CLOEXEC));
  } else {
    target_ = std::filesystem::weakly_canonical(std::filesystem::absolute(path_, ignored), ignored);
    if (target_.empty()) target_ = path_;
    if (::access("/proc/self/fd", X_OK) == 0) {
      file_.reset(::open(target_.parent_path().c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, 0666));
    }
    if (file_.number() < 0) {
      hidden_ = hiddenNameBeside(target_);
      file_.reset(::open(hidden_.c_str(), O_CREAT | O_EXCL | O_RDWR | O_CLOEXEC, 0666));
    }
  }
  if (file_.number() < 0) failToWrite(path_, errno);
}

PendingFile::~PendingFile() {
  if (!hidden_.empty()) ::unlink(hidden_.c_str());
}

void PendingFile::write(ByteSpan bytes) {
  // Going beyond `ulimit -f` would raise a signal in the application.
  if (rlimit most{}; !target_.empty() && ::getrlimit(RLIMIT_FSIZE, &most) == 0 &&
                     static_cast<rlim_t>(::lseek(file_.number(), 0, SEEK_CUR)) + bytes.size() > most.rlim_cur) {
    fail(Error::Kind::Output, "{}: cannot write: {}: ulimit -f allows {} bytes", path_.string(),
         std::generic_category().message(EFBIG), most.rlim_cur);
  }
  while (!bytes.empty()) {
    const ssize_t written = ::write(file_.number(), bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) failToWrite(path_, errno);
    if (written > 0) bytes = bytes.subspan(static_cast<std::size_t>(written));
  }
}

std::optional<Bytes> PendingFile::start(std::size_t count) const {
  if (target_.empty()) return std::nullopt;
  Bytes bytes(count);
  const ssize_t read = ::pread(file_.number(), bytes.data(), count, 0);
  if (read < 0) failToWrite(path_, errno);
  bytes.resize(static_cast<std::size_t>(read));
  return bytes;
}

void PendingFile::commit() {
  if (target_.empty()) return;
  if (struct stat old{}; ::stat(target_.c_str(), &old) == 0) ::fchmod(file_.number(), old.st_mode & 0777U);
  if (hidden_.empty()) {
    const std::string self = fmt::format("/proc/self/fd/{}", file_.number());
    const auto linkAs = [&](const std::filesystem::path& name) {
      return ::linkat(AT_FDCWD, self.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) == 0;
    };
    if (linkAs(target_)) return;
    // Only a rename can replace a file.
    hidden_ = hiddenNameBeside(target_);
    if (!linkAs(hidden_)) failToWrite(path_, errno);
  }
  if (!file_.reset() || ::rename(hidden_.c_str(), target_.c_str()) != 0) failToWrite(path_, errno);
  hidden_.clear();
}

void writeFile(const std::filesystem::path& path, ByteSpan bytes) {
  PendingFile file(path);
  file.write(bytes);
  file.commit();
}

std::string extensionOf(const std::filesystem::path& path) { return lowerCase(path.extension().string()); }

std::optional<FileStamp> stampOf(const std::filesystem::path& path) {
  struct stat status{};
  if (::stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return std::nullopt;
  return FileStamp{static_cast<std::int64_t>(status.st_dev), static_cast<std::int64_t>(status.st_ino), status.st_size,
                   status.st_ctim.tv_sec, status.st_ctim.tv_nsec};
}

}  // namespace kerare
