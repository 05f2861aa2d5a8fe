#include "platform/folders.hpp"

#include <windows.h>

#include "platform/paths.hpp"
#include "platform/variables.hpp"

namespace kerare {

std::optional<std::filesystem::path> cacheFolder() {
  const std::filesystem::path local = pathOf(environmentVariable("LOCALAPPDATA").value_or(""));
  return local.empty() ? std::nullopt : std::optional(local / "kerare");
}

std::filesystem::path libraryFolder() {
  static const wchar_t anchor = 0;
  HMODULE module = nullptr;
  ::GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT, &anchor,
                       &module);
  std::wstring file(UNICODE_STRING_MAX_CHARS, 0);
  file.resize(::GetModuleFileNameW(module, file.data(), UNICODE_STRING_MAX_CHARS));
  return std::filesystem::path(file).parent_path();
}

}  // namespace kerare
