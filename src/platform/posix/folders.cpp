#include "platform/folders.hpp"

#include <dlfcn.h>
#ifdef __linux__
#include <link.h>
#endif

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
  std::error_code ignored;
#ifdef __linux__
  // For a program, `info` has only the name that it was called by.
  link_map* module = nullptr;
  ::dladdr1(&anchor, &info, reinterpret_cast<void**>(&module), RTLD_DL_LINKMAP);
  const bool shared = module != nullptr && *module->l_name != 0;
  return std::filesystem::canonical(shared ? module->l_name : "/proc/self/exe", ignored).parent_path();
#else
  ::dladdr(&anchor, &info);
  return std::filesystem::canonical(info.dli_fname, ignored).parent_path();
#endif
}

}  // namespace kerare
