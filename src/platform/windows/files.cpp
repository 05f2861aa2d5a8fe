#include "platform/files.hpp"

#include <cerrno>

#include "core/error.hpp"
#include "platform/file_steps.hpp"
#include "platform/windows/handles.hpp"

namespace kerare {
namespace {

std::int64_t joinedHalves(DWORD high, DWORD low) { return static_cast<std::int64_t>(std::uint64_t{high} << 32U | low); }

/// Nothing unless it is a regular file.
std::optional<FileStamp> stampOfOpen(const Descriptor& file) {
  BY_HANDLE_FILE_INFORMATION facts{};
  if (file.number() < 0 || ::GetFileType(handleOf(file)) != FILE_TYPE_DISK ||
      ::GetFileInformationByHandle(handleOf(file), &facts) == 0)
    return std::nullopt;
  return FileStamp{facts.dwVolumeSerialNumber, joinedHalves(facts.nFileIndexHigh, facts.nFileIndexLow),
                   joinedHalves(facts.nFileSizeHigh, facts.nFileSizeLow), facts.ftLastWriteTime.dwHighDateTime,
                   facts.ftLastWriteTime.dwLowDateTime};
}

}  // namespace

Bytes readFile(const std::filesystem::path& path) {
  if (std::error_code ignored; std::filesystem::is_directory(path, ignored)) failToRead(path, EISDIR);
  const Descriptor file(openFile(path, GENERIC_READ, OPEN_EXISTING));
  if (file.number() < 0) failToRead(path, lastErrorNumber());
  const std::optional<FileStamp> stamp = stampOfOpen(file);
  if (!stamp) failInput("{}: cannot read: not a regular file", textOf(path));
  const auto size = static_cast<std::size_t>((*stamp)[2]);
  checkFileSize(path, size);
  Bytes bytes(size);
  const std::optional<std::size_t> count = readAt(file, 0, bytes);
  if (!count) failToRead(path, lastErrorNumber());
  if (*count < size) failInput("{}: the file shrank while it was read", textOf(path));
  return bytes;
}

std::FILE* openNullStream() { return std::fopen("NUL", "w"); }

void checkWritable(const std::filesystem::path& path) {
  std::error_code ignored;
  if (std::filesystem::is_directory(path, ignored)) failToWrite(path, EISDIR);
  if (std::filesystem::exists(path, ignored) && ::_waccess(path.c_str(), 2) != 0) failToWrite(path, errno);
  if (path.has_parent_path() && !std::filesystem::is_directory(path.parent_path(), ignored)) failToWrite(path, ENOENT);
}

PendingFile::PendingFile(std::filesystem::path path) : path_(std::move(path)) {
  // A rename cannot replace a device or a pipe, such as NUL.
  file_.reset(openFile(path_, GENERIC_WRITE, OPEN_EXISTING));
  if (file_.number() >= 0 && ::GetFileType(handleOf(file_)) != FILE_TYPE_DISK) return;
  file_.reset();
  target_ = finalPathOf(path_);
  hidden_ = hiddenNameBeside(target_);
  const int number = openFile(hidden_, GENERIC_READ | GENERIC_WRITE, CREATE_NEW);
  if (number < 0) failToWrite(path_, lastErrorNumber());
  file_.reset(number);
}

PendingFile::~PendingFile() {
  file_.reset();
  if (!hidden_.empty()) ::DeleteFileW(hidden_.c_str());
}

std::string PendingFile::nameForChild() const { return textOf(hidden_.empty() ? path_ : hidden_); }

void PendingFile::write(ByteSpan bytes) {
  if (!writeAll(file_, bytes)) failToWrite(path_, lastErrorNumber());
}

std::optional<Bytes> PendingFile::start(std::size_t count) const {
  if (target_.empty()) return std::nullopt;
  Bytes bytes(count);
  // Reading through `file_` would move the place where it writes.
  const std::optional<std::size_t> read = readAt(Descriptor(openFile(hidden_, GENERIC_READ, OPEN_EXISTING)), 0, bytes);
  if (!read) failToWrite(path_, lastErrorNumber());
  bytes.resize(*read);
  return bytes;
}

void PendingFile::commit() {
  if (target_.empty()) return;
  if (!file_.reset() || ::MoveFileExW(hidden_.c_str(), target_.c_str(), MOVEFILE_REPLACE_EXISTING) == 0)
    failToWrite(path_, lastErrorNumber());
  hidden_.clear();
}

std::optional<FileStamp> stampOf(const std::filesystem::path& path) {
  return stampOfOpen(Descriptor(openFile(path, FILE_READ_ATTRIBUTES, OPEN_EXISTING)));
}

}  // namespace kerare
