#include "platform/files.hpp"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

#include "core/error.hpp"
#include "platform/file_steps.hpp"

namespace kerare {

Bytes readFile(const std::filesystem::path& path) {
  // Without O_NONBLOCK, opening a named pipe would wait for ever.
  const Descriptor file(::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK));
  struct stat status{};
  if (file.number() < 0 || ::fstat(file.number(), &status) != 0) failToRead(path, errno);
  if (S_ISDIR(status.st_mode)) failToRead(path, EISDIR);
  if (!S_ISREG(status.st_mode)) failInput("{}: cannot read: not a regular file", textOf(path));
  const auto size = static_cast<std::size_t>(status.st_size);
  checkFileSize(path, size);

  Bytes bytes(size);
  for (std::size_t done = 0; done < size;) {
    const ssize_t count = ::read(file.number(), bytes.data() + done, size - done);
    if (count == 0) failInput("{}: the file shrank while it was read", textOf(path));
    if (count < 0 && errno != EINTR) failToRead(path, errno);
    if (count > 0) done += static_cast<std::size_t>(count);
  }
  return bytes;
}

std::FILE* openNullStream() { return std::fopen("/dev/null", "we"); }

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
    target_ = finalPathOf(path_);
#ifdef __linux__
    if (::access("/proc/self/fd", X_OK) == 0) {
      file_.reset(::open(target_.parent_path().c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, 0666));
    }
#endif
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

// NOLINTNEXTLINE(readability-convert-member-functions-to-static): not so on Windows
std::string PendingFile::nameForChild() const { return "/dev/fd/1"; }

void PendingFile::write(ByteSpan bytes) {
  // Going beyond `ulimit -f` would raise a signal in the application.
  if (rlimit most{}; !target_.empty() && ::getrlimit(RLIMIT_FSIZE, &most) == 0 &&
                     static_cast<rlim_t>(::lseek(file_.number(), 0, SEEK_CUR)) + bytes.size() > most.rlim_cur) {
    fail(Error::Kind::Output, "{}: cannot write: {}: ulimit -f allows {} bytes", textOf(path_),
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

std::optional<FileStamp> stampOf(const std::filesystem::path& path) {
  struct stat status{};
  if (::stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return std::nullopt;
#ifdef __APPLE__
  const timespec changed = status.st_ctimespec;
#else
  const timespec changed = status.st_ctim;
#endif
  return FileStamp{static_cast<std::int64_t>(status.st_dev), static_cast<std::int64_t>(status.st_ino), status.st_size,
                   changed.tv_sec, changed.tv_nsec};
}

}  // namespace kerare
