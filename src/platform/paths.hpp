// Kerare's text is UTF-8 on every system. On Windows, `path::string` and a path made from a `std::string` may go
// through the user's code page and lose characters, so the library converts with these alone.

#pragma once

#include <algorithm>
#include <filesystem>
#include <string>
#include <string_view>

namespace kerare {

std::string textOf(const std::filesystem::path& path);

/// With forward slashes, as the files that Kerare writes name others.
inline std::string genericTextOf(const std::filesystem::path& path) {
  std::string text = textOf(path);
  if (std::filesystem::path::preferred_separator != '/') std::ranges::replace(text, '\\', '/');
  return text;
}

/// Bytes that are no UTF-8 are taken as the system would take them.
std::filesystem::path pathOf(std::string_view text);

}  // namespace kerare
