#pragma once

#include <io.h>
#include <windows.h>
// This needs the one above.
#include <shellapi.h>

#include <algorithm>
#include <filesystem>
#include <optional>
#include <system_error>

#include "platform/descriptor.hpp"

namespace kerare {

inline HANDLE handleOf(const Descriptor& file) {
  return reinterpret_cast<HANDLE>(::_get_osfhandle(file.number()));  // NOLINT(performance-no-int-to-ptr)
}

/// The descriptor then owns the handle. -1 for no handle.
inline int numberOf(HANDLE handle) {
  return handle == INVALID_HANDLE_VALUE ? -1 : ::_open_osfhandle(reinterpret_cast<std::intptr_t>(handle), 0);
}

inline std::error_code lastError() { return {static_cast<int>(::GetLastError()), std::system_category()}; }

/// The last error as a value of `errno`, so that messages are the same on all systems.
int lastErrorNumber();

/// Others may go on using the file, and may rename or remove it. Children do not inherit it. -1 on failure.
int openFile(const std::filesystem::path& path, DWORD access, DWORD creation, DWORD flags = FILE_ATTRIBUTE_NORMAL);

/// From `offset` on. The count falls short only at the end of the file. Nothing on failure.
std::optional<std::size_t> readAt(const Descriptor& file, std::uint64_t offset, std::span<std::uint8_t> bytes);

/// False on failure.
bool writeAll(const Descriptor& file, ByteSpan bytes);

/// The most that is read or written in one call.
inline DWORD portionOf(std::size_t bytes) { return static_cast<DWORD>(std::min(bytes, std::size_t{1} << 26U)); }

}  // namespace kerare
