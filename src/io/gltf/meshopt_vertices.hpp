#pragma once

// What KHR_meshopt_compression adds to EXT_meshopt_compression, from meshoptimizer 1.0 or, for Debian's older
// ones, by code of our own.

#include "platform/files.hpp"

namespace kerare::gltf {

inline constexpr std::uint8_t vertexCodecVersion1 = 0xa1;

/// Fills `vertices` with elements of `stride` bytes, a multiple of 4 up to 256. False if the stream is damaged.
bool decodeVerticesVersion1(std::span<std::uint8_t> vertices, std::size_t stride, ByteSpan packed);

/// Turns YCoCg and alpha into RGBA, in elements of 4 or 8 bytes.
void decodeColorFilter(std::span<std::uint8_t> colors, std::size_t stride);

}  // namespace kerare::gltf
