#pragma once

#include "io/gltf/textures.hpp"

namespace kerare::gltf {

/// An absent `material` gives glTF's default one.
Material readMaterial(const Json& material, Textures& textures);

}  // namespace kerare::gltf
