#include "platform/paths.hpp"

#include <windows.h>

namespace kerare {

std::string textOf(const std::filesystem::path& path) {
  const std::wstring& wide = path.native();
  // No unit of UTF-16 takes more than three bytes.
  std::string text(3 * wide.size(), 0);
  const int size = ::WideCharToMultiByte(CP_UTF8, 0, wide.data(), static_cast<int>(wide.size()), text.data(),
                                         static_cast<int>(text.size()), nullptr, nullptr);
  text.resize(static_cast<std::size_t>(size));
  return text;
}

std::filesystem::path pathOf(std::string_view text) {
  const std::string bytes(text);
  std::wstring wide(text.size(), 0);
  const auto decode = [&](UINT codePage, DWORD flags) {
    const int room = static_cast<int>(text.size());
    return static_cast<std::size_t>(::MultiByteToWideChar(codePage, flags, bytes.c_str(), room, wide.data(), room));
  };
  const std::size_t size = decode(CP_UTF8, MB_ERR_INVALID_CHARS);
  wide.resize(size > 0 ? size : decode(CP_ACP, 0));
  return wide;
}

}  // namespace kerare
