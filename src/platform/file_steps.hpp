// What the code for files has in common on all systems.

#pragma once

#include <filesystem>
#include <system_error>

namespace kerare {

/// `code` is a value of `errno`.
[[noreturn]] void failToRead(const std::filesystem::path& path, int code);
[[noreturn]] void failToWrite(const std::filesystem::path& path, int code);
[[noreturn]] void failToConnect(std::error_code cause);

/// Refuses a file that is too large to be read whole.
void checkFileSize(const std::filesystem::path& path, std::size_t size);

/// A name that no other process will choose, even on another machine that shares the folder.
std::filesystem::path hiddenNameBeside(const std::filesystem::path& path);

/// With links followed, where that can be done.
std::filesystem::path finalPathOf(const std::filesystem::path& path);

}  // namespace kerare
