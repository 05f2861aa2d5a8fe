#pragma once

#include "platform/files.hpp"

namespace kerare::gltf {

/// The parts of a .glb, or a whole .gltf as the JSON part.
struct Container {
  ByteSpan json;
  std::optional<ByteSpan> binary;
};

Container splitContainer(ByteSpan file);

}  // namespace kerare::gltf
