#pragma once

#include <string>

#include "kerare/light.hpp"
#include "kerare/picture.hpp"
#include "platform/files.hpp"

namespace kerare {

inline bool isExr(ByteSpan bytes) { return asText(bytes).starts_with("\x76\x2f\x31\x01"); }

/// Light is made finite and turned into Rec. 709. Numbers stay as they are stored.
enum class ExrUse { Numbers, Light };

/// The display window of the layer that holds the finished picture. Given the file's `name`, it warns of other layers.
Panorama decodeExr(ByteSpan bytes, ExrUse use = ExrUse::Numbers, const std::string& name = "");

/// The same with its alpha, if it has one, and with light turned into Rec. 709.
Picture decodeExrPicture(ByteSpan bytes);

/// 32-bit values, `stride` bytes apart.
struct ExrChannel {
  std::string name;
  const void* first;
  std::size_t stride;
  bool isInteger = false;
};

Bytes encodeExr(unsigned width, unsigned height, const std::vector<ExrChannel>& channels,
                Projection projection = Projection::Flat);

}  // namespace kerare
