#pragma once

#include "core/files.hpp"
#include "io/json.hpp"

namespace kerare::gltf {

/// `extension` is a buffer view's meshopt compression object.
std::size_t meshoptDecodedSize(const Json& extension);
Bytes decodeMeshopt(const Json& extension, ByteSpan packed);

}  // namespace kerare::gltf
