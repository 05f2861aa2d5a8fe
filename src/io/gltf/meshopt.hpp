#pragma once

#include "io/json.hpp"
#include "platform/files.hpp"

namespace kerare::gltf {

/// `extension` is a buffer view's meshopt compression object.
std::size_t meshoptDecodedSize(const Json& extension);
Bytes decodeMeshopt(const Json& extension, ByteSpan packed);

}  // namespace kerare::gltf
