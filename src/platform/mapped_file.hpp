#pragma once

#include <filesystem>
#include <functional>

#include "platform/descriptor.hpp"

namespace kerare {

/// A regular file, mapped for reading. It stays as it was if another is renamed over it.
class MappedFile {
 public:
  /// Errors do not name the path.
  explicit MappedFile(const std::filesystem::path& path);
  MappedFile(const MappedFile&) = delete;
  MappedFile& operator=(const MappedFile&) = delete;
  ~MappedFile();

  [[nodiscard]] std::size_t size() const { return size_; }
  /// Shows a part of it to `look`, and then gives back the memory that this took. Any thread may call it.
  void visit(std::size_t offset, std::size_t count, const std::function<void(ByteSpan)>& look) const;

 private:
  Descriptor file_;
  std::uint8_t* start_ = nullptr;
  std::size_t size_ = 0;
};

}  // namespace kerare
