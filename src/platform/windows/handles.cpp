#include "platform/windows/handles.hpp"

#include <cerrno>

namespace kerare {

int lastErrorNumber() {
  switch (::GetLastError()) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
    case ERROR_BAD_NETPATH:
    case ERROR_INVALID_DRIVE: return ENOENT;
    case ERROR_ACCESS_DENIED: return EACCES;
    case ERROR_SHARING_VIOLATION:
    case ERROR_LOCK_VIOLATION:
    case ERROR_USER_MAPPED_FILE: return EBUSY;
    case ERROR_DISK_FULL:
    case ERROR_HANDLE_DISK_FULL: return ENOSPC;
    case ERROR_WRITE_PROTECT: return EROFS;
    case ERROR_FILENAME_EXCED_RANGE: return ENAMETOOLONG;
    case ERROR_INVALID_NAME: return EINVAL;
    case ERROR_NOT_ENOUGH_MEMORY: return ENOMEM;
    default: return EIO;
  }
}

int openFile(const std::filesystem::path& path, DWORD access, DWORD creation, DWORD flags) {
  constexpr DWORD shared = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;
  return numberOf(::CreateFileW(path.c_str(), access, shared, nullptr, creation, flags, nullptr));
}

std::optional<std::size_t> readAt(const Descriptor& file, std::uint64_t offset, std::span<std::uint8_t> bytes) {
  std::size_t done = 0;
  while (done < bytes.size()) {
    OVERLAPPED place{};
    place.Offset = static_cast<DWORD>(offset + done);
    place.OffsetHigh = static_cast<DWORD>((offset + done) >> 32U);
    DWORD count = 0;
    if (::ReadFile(handleOf(file), &bytes[done], portionOf(bytes.size() - done), &count, &place) == 0 &&
        ::GetLastError() != ERROR_HANDLE_EOF)
      return std::nullopt;
    if (count == 0) break;
    done += count;
  }
  return done;
}

bool writeAll(const Descriptor& file, ByteSpan bytes) {
  for (DWORD count = 0; !bytes.empty(); bytes = bytes.subspan(count)) {
    if (::WriteFile(handleOf(file), bytes.data(), portionOf(bytes.size()), &count, nullptr) == 0) return false;
  }
  return true;
}

}  // namespace kerare
