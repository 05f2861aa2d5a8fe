#pragma once

#include "platform/files.hpp"
#include "scene/baked_light.hpp"

namespace kerare {

Bytes encodeBake(const BakedLight& baked);

/// Checks the version, the checksum and every count, index and number.
BakedLight decodeBake(ByteSpan bytes);

}  // namespace kerare
