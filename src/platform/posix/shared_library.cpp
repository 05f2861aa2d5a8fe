#include "platform/shared_library.hpp"

#include <dlfcn.h>

#include "core/error.hpp"

namespace kerare {

SharedLibrary::SharedLibrary(const std::string& file)
    : file_(file), handle_(file.empty() ? nullptr : ::dlopen(file.c_str(), RTLD_NOW | RTLD_LOCAL)) {}

std::string SharedLibrary::fileName(std::string_view name, int majorVersion) {
#ifdef __APPLE__
  return fmt::format("lib{}.{}.dylib", name, majorVersion);
#else
  return fmt::format("lib{}.so.{}", name, majorVersion);
#endif
}

void* SharedLibrary::symbol(const char* name) const {
  void* found = ::dlsym(handle_, name);
  if (found == nullptr) fail(Error::Kind::Device, "{} has no function {}", file_, name);
  return found;
}

}  // namespace kerare
