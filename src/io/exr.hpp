#pragma once

#include <string>

#include "kerare/light.hpp"
#include "platform/files.hpp"

namespace kerare {

/// Reads R, G and B, or Y alone, from the first part of an OpenEXR file.
Panorama decodeExr(ByteSpan bytes);

/// 32-bit values, `stride` bytes apart.
struct ExrChannel {
  std::string name;
  const void* first;
  std::size_t stride;
  bool isInteger = false;
};

Bytes encodeExr(unsigned width, unsigned height, const std::vector<ExrChannel>& channels);

}  // namespace kerare
