#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

namespace kerare {

using Bytes = std::vector<std::uint8_t>;
using ByteSpan = std::span<const std::uint8_t>;

inline std::string_view asText(ByteSpan bytes) { return {reinterpret_cast<const char*>(bytes.data()), bytes.size()}; }
inline ByteSpan asBytes(std::string_view text) {
  return {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()};
}

/// The whole of a regular file. Errors name the path.
Bytes readFile(const std::filesystem::path& path);

/// Writes beside `path` and renames, so that the file is whole or as it was.
void writeFile(const std::filesystem::path& path, ByteSpan bytes);

/// Throws the error that `writeFile` would, as far as it can be known without writing.
void checkWritable(const std::filesystem::path& path);

/// The lower-case extension, with its dot.
std::string extensionOf(const std::filesystem::path& path);

/// Kerare's folder in the user's cache, which may not exist yet; nothing for a user without a home.
std::optional<std::filesystem::path> cacheFolder();

}  // namespace kerare
