#pragma once

#include "core/files.hpp"
#include "scene/model.hpp"

namespace kerare::gltf {

/// Reads a .gltf or .glb file's bytes. `path` names it in errors, and is where its URIs start from.
Model readModel(ByteSpan file, const std::filesystem::path& path);

}  // namespace kerare::gltf
