#include "platform/folders.hpp"

#include <dlfcn.h>
#include <link.h>

#include "platform/variables.hpp"

namespace kerare {

std::optional<std::filesystem::path> cacheFolder() {
  if (const std::filesystem::path cache = environmentVariable("XDG_CACHE_HOME").value_or(""); !cache.empty())
    return cache / "kerare";
  if (const std::filesystem::path home = environmentVariable("HOME").value_or(""); !home.empty())
    return home / ".cache/kerare";
  return std::nullopt;
}

std::filesystem::path libraryFolder() {
  static const int anchor = 0;
  Dl_info info{};
  link_map* module = nullptr;
  ::dladdr1(&anchor, &info, reinterpret_cast<void**>(&module), RTLD_DL_LINKMAP);
  const bool shared = module != nullptr && *module->l_name != 0;
  std::error_code ignored;
  return std::filesystem::canonical(shared ? module->l_name : "/proc/self/exe", ignored).parent_path();
}

std::optional<std::filesystem::path> findCompanion(const char* variable, const char* name) {
  const std::filesystem::path file = environmentVariable(variable).value_or(libraryFolder() / name);
  std::error_code ignored;
  return std::filesystem::is_regular_file(file, ignored) ? std::optional(file) : std::nullopt;
}

}  // namespace kerare
