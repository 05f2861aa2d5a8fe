#pragma once

#include <filesystem>
#include <optional>

namespace kerare {

/// Kerare's folder in the user's cache, which may not exist yet; nothing for a user without a home.
std::optional<std::filesystem::path> cacheFolder();

/// Where the library lies, or the program that has it linked in.
std::filesystem::path libraryFolder();

/// A file that lies there, unless the environment variable names another. Nothing if it does not exist.
std::optional<std::filesystem::path> findCompanion(const char* variable, const char* name);

}  // namespace kerare
