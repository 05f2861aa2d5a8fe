#pragma once

#include <atomic>
#include <deque>
#include <mutex>

#include "io/json.hpp"
#include "platform/files.hpp"

namespace kerare::gltf {

/// A glTF file's JSON and its bytes. Buffers are read and decompressed when first asked for, from any thread.
class Document {
 public:
  /// `file` must outlive the document.
  Document(ByteSpan file, std::filesystem::path path, bool confine, std::size_t mostDecodedBytes);

  Json operator[](std::string_view key) const { return root_[key]; }
  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

  /// The bytes of the buffer view that `index` refers to.
  ByteSpan view(const Json& index);
  [[nodiscard]] Bytes readUri(const Json& uri);
  /// The other files that were read, or looked for.
  [[nodiscard]] const std::vector<std::filesystem::path>& files() const { return files_; }

  /// Counts memory that the file expands to, before it is allocated, and refuses to go beyond the limit.
  void reserve(std::size_t bytes, const Json& place);
  void release(std::size_t bytes) { reserved_ -= bytes; }

  /// Prints a warning that names the file and the place.
  void warn(const Json& place, std::string_view message) const;

 private:
  ByteSpan buffer(const Json& index);
  ByteSpan range(const Json& view);
  ByteSpan keep(Bytes bytes) { return owned_.emplace_back(std::move(bytes)); }

  std::filesystem::path path_;
  bool confine_;
  std::size_t mostDecodedBytes_;
  std::vector<std::filesystem::path> files_;
  Json root_;
  std::optional<ByteSpan> binary_;
  std::recursive_mutex mutex_;
  std::deque<Bytes> owned_;
  std::vector<std::optional<ByteSpan>> buffers_;
  std::vector<std::optional<ByteSpan>> views_;
  std::atomic<std::size_t> reserved_ = 0;
};

/// The index of the item that has this name, or else this number. The error lists them, calling each a `kind`.
uint findByNameOrIndex(const Json& items, const std::string& wish, std::string_view kind);

}  // namespace kerare::gltf
