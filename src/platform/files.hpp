#pragma once

#include <array>
#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <optional>

#include "core/bytes.hpp"
#include "platform/descriptor.hpp"
#include "platform/paths.hpp"

namespace kerare {

/// The whole of a regular file. Errors name the path.
Bytes readFile(const std::filesystem::path& path);

/// Writes beside `path` and renames, so that the file is whole or as it was.
void writeFile(const std::filesystem::path& path, ByteSpan bytes);

/// Throws the error that `writeFile` would, as far as it can be known without writing.
void checkWritable(const std::filesystem::path& path);

/// A stream that drops what is written to it. The caller closes it.
std::FILE* openNullStream();

/// The lower-case extension, with its dot.
std::string extensionOf(const std::filesystem::path& path);

/// Differs once a regular file has been changed or replaced, if the clock has ticked. Nothing for any other path.
using FileStamp = std::array<std::int64_t, 5>;
std::optional<FileStamp> stampOf(const std::filesystem::path& path);

/// A file that takes its name only on `commit`. Until then it has none, so even a killed process leaves nothing
/// behind; on a system that cannot do that, as Windows cannot, it has a hidden one.
class PendingFile {
 public:
  explicit PendingFile(std::filesystem::path path);
  PendingFile(const PendingFile&) = delete;
  PendingFile& operator=(const PendingFile&) = delete;
  ~PendingFile();

  [[nodiscard]] const Descriptor& descriptor() const { return file_; }
  /// The name by which a child opens it, if `descriptor` is that child's standard output.
  [[nodiscard]] std::string nameForChild() const;
  void write(ByteSpan bytes);
  /// Up to `count` of the bytes that have been written, by whomever. Nothing for a device or a pipe.
  [[nodiscard]] std::optional<Bytes> start(std::size_t count) const;
  void commit();

 private:
  std::filesystem::path path_;
  std::filesystem::path target_;  // with links followed; empty for a device or a pipe, which is written directly
  std::filesystem::path hidden_;
  Descriptor file_;
};

}  // namespace kerare
