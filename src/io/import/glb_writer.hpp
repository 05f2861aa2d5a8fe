#pragma once

#include <assimp/scene.h>

#include <string>

namespace kerare {

/// An imported scene as binary glTF, in metres with +Y up. `extension` is that of the file it came from.
std::string writeGlb(const aiScene& scene, const std::string& extension);

}  // namespace kerare
