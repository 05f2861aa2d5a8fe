#pragma once

#include "io/gltf/textures.hpp"

namespace kerare::gltf {

/// An absent `source` gives glTF's default one.
Material readMaterial(const Json& source, Textures& textures);

}  // namespace kerare::gltf
