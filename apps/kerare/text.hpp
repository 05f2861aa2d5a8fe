#pragma once

// Numbers for people to read, and users' text made safe for where it goes.

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

namespace kerare::cli {

/// As in 1,234,567.
std::string withCommas(std::size_t count);
/// As in 3.5 MB.
std::string inBytes(std::size_t bytes);
/// As in 0.25 ms.
std::string inMilliseconds(double milliseconds);

/// Whatever its case. `extension` is in lower case, with its dot.
bool hasExtension(const std::filesystem::path& path, std::string_view extension);

/// With U+FFFD for each byte that is not part of a UTF-8 character. A file's name may hold any.
std::string validUtf8(std::string_view text);
/// For HTML's text and its quoted attributes.
std::string escapeHtml(std::string_view text);
/// As one word of a POSIX shell.
std::string shellWord(std::string_view text);

}  // namespace kerare::cli
