// The outside of a cooked file: a signature and a version, pages that are each packed and checksummed, and at the very
// end the place of the last page, which says what the others are. docs/formats.md has the bytes.
#pragma once

#include <map>
#include <string>

#include "platform/files.hpp"
#include "platform/mapped_file.hpp"

namespace kerare::cooked {

struct PagePlace {
  std::uint64_t offset = 0, stored = 0;
  std::uint64_t size = 0;      ///< unpacked
  std::uint64_t checksum = 0;  ///< of what is stored
};

/// A page as the file will hold it.
struct SealedPage {
  Bytes stored;
  PagePlace place;  ///< without its offset
};

SealedPage seal(ByteSpan bytes);

/// The file takes its name only on `finish`.
class PageWriter {
 public:
  explicit PageWriter(const std::filesystem::path& path);

  /// Equal pages are stored once.
  PagePlace add(const SealedPage& page);
  void finish(ByteSpan directory);

 private:
  void write(ByteSpan bytes);

  PendingFile file_;
  std::uint64_t size_ = 0;
  std::map<std::pair<std::uint64_t, std::uint64_t>, PagePlace> known_;
};

class PageFile {
 public:
  /// Errors do not name the file: that is what `name` is for.
  explicit PageFile(const std::filesystem::path& path);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] Bytes directory() const;
  /// Any thread may call it. It refuses a page that unpacks to more than `limit` bytes.
  [[nodiscard]] Bytes read(const PagePlace& place, std::size_t limit) const;

 private:
  std::string name_;
  MappedFile file_;
};

}  // namespace kerare::cooked
