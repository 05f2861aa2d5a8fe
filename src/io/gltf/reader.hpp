#pragma once

#include "core/limits.hpp"
#include "kerare/scene.hpp"
#include "platform/files.hpp"
#include "scene/model.hpp"

namespace kerare::gltf {

/// Reads a .gltf or .glb file's bytes. `path` names it in errors, and is where its URIs start from.
Model readModel(ByteSpan file, const std::filesystem::path& path, const LoadOptions& options = {},
                std::size_t mostDecodedBytes = limits::decodedBytes);

}  // namespace kerare::gltf
