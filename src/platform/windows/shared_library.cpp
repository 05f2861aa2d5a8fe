#include "platform/shared_library.hpp"

#include <windows.h>

#include "core/error.hpp"
#include "platform/paths.hpp"

namespace kerare {

SharedLibrary::SharedLibrary(const std::string& file) : file_(file), handle_(nullptr) {
  // A library that is named by its path finds its own libraries beside itself.
  const std::filesystem::path path = pathOf(file).make_preferred();
  if (!file.empty())
    handle_ = ::LoadLibraryExW(path.c_str(), nullptr, path.is_absolute() ? LOAD_WITH_ALTERED_SEARCH_PATH : 0);
}

std::string SharedLibrary::fileName(std::string_view name, int /*majorVersion*/) { return fmt::format("{}.dll", name); }

void* SharedLibrary::symbol(const char* name) const {
  auto* found = reinterpret_cast<void*>(::GetProcAddress(static_cast<HMODULE>(handle_), name));
  if (found == nullptr) fail(Error::Kind::Device, "{} has no function {}", file_, name);
  return found;
}

}  // namespace kerare
