#pragma once

#include <string>

struct aiScene;

namespace kerare {

/// An imported scene as binary glTF, in metres with +Y up. `extension` is that of the file it came from.
std::string writeGlb(const aiScene& scene, const std::string& extension);

}  // namespace kerare
