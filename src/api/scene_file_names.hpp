// The files that a scene file names.
#pragma once

#include <string>

#include "core/error.hpp"
#include "io/gltf/uri.hpp"

namespace kerare {

inline std::filesystem::path resolveName(const std::string& name, const std::filesystem::path& folder, bool confine) {
  std::string uri;
  for (const char c : name) uri += c == '%' ? "%25" : std::string(1, c);
  return gltf::resolveUri(uri, folder, confine);
}

inline void checkModelName(const std::string& name) {
  if (extensionOf(name) == ".toml") failInput("'{}' is a scene file, and not a model", name);
}

}  // namespace kerare
