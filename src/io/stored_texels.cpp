// The block formats are those of the Khronos Data Format Specification 1.3.

#include "io/stored_texels.hpp"

#include <bit>
#include <cstring>

#include "core/error.hpp"
#include "io/bc7_decoder.hpp"
#include "io/uastc_decoder.hpp"

namespace kerare {
namespace {

using Kind = TexelCoding::Kind;

std::uint64_t littleEndian(ByteSpan bytes) {
  std::uint64_t value = 0;
  std::memcpy(&value, bytes.data(), std::min(bytes.size(), sizeof value));
  return value;
}

uvec4 fromMasks(std::uint64_t texel, const std::array<std::uint64_t, 4>& masks) {
  uvec4 color(0, 0, 0, 255);
  for (int channel = 0; channel < 4; ++channel) {
    const std::uint64_t mask = masks[static_cast<uint>(channel)];
    if (mask == 0) continue;
    const std::uint64_t most = mask >> std::countr_zero(mask);
    color[channel] = static_cast<uint>((((texel & mask) >> std::countr_zero(mask)) * 255 + most / 2) / most);
  }
  return masks[1] == 0 && masks[2] == 0 ? uvec4(uvec3(color.r), color.a) : color;
}

DecodedBlock decodeColorBlock(std::uint64_t bits, bool mayCutOut) {
  const uvec4 a = fromMasks(bits, {0xf800, 0x7e0, 0x1f});
  const uvec4 b = fromMasks(bits >> 16U, {0xf800, 0x7e0, 0x1f});
  const bool threeColors = mayCutOut && (bits & 0xffffU) <= (bits >> 16U & 0xffffU);
  const std::array palette{a, b, threeColors ? (a + b) / 2U : (2U * a + b + 1U) / 3U,
                           threeColors ? uvec4(0) : (a + 2U * b + 1U) / 3U};
  DecodedBlock block{};
  for (uint i = 0; i < 16; ++i) block[i] = palette[bits >> (32 + 2 * i) & 3U];
  return block;
}

uint channelOfBlock(std::uint64_t bits, uint texel) {
  const uint a = bits & 0xffU;
  const uint b = bits >> 8U & 0xffU;
  const uint code = bits >> (16 + 3 * texel) & 7U;
  const uint steps = a > b ? 7 : 5;
  if (code < 2) return code == 0 ? a : b;
  if (code > steps) return code == 6 ? 0 : 255;
  return ((steps + 1 - code) * a + (code - 1) * b + steps / 2) / steps;
}

/// Flipping these turns two's complement into an unsigned number, half the range higher.
std::uint64_t signBitsOf(const TexelCoding& coding) {
  if (!coding.isSigned) return 0;
  if (coding.kind == Kind::Bc5) return 0x8080;
  std::uint64_t bits = 0;
  for (const std::uint64_t mask : coding.masks) bits |= std::bit_floor(mask);
  return bits;
}

DecodedBlock decodeBlock(ByteSpan bytes, Kind kind, std::uint64_t signBits) {
  const std::uint64_t first = littleEndian(bytes) ^ signBits;
  const std::uint64_t second = littleEndian(bytes.last(8)) ^ signBits;
  if (kind == Kind::Uastc) return decodeUastc(first, second);
  if (kind == Kind::Bc7) return decodeBc7(first, second);
  DecodedBlock block = decodeColorBlock(second, kind == Kind::Bc1);
  for (uint i = 0; i < 16; ++i) {
    if (kind == Kind::Bc2) block[i].a = (first >> (4 * i) & 15U) * 17;
    if (kind == Kind::Bc3) block[i].a = channelOfBlock(first, i);
    if (kind == Kind::Bc4) block[i] = {uvec3(channelOfBlock(first, i)), 255};
    if (kind != Kind::Bc5) continue;
    const uvec2 stored(channelOfBlock(first, i), channelOfBlock(second, i));
    const vec2 lean = vec2(stored) / 127.5F - 1.0F;
    block[i] = {stored, 128 + 127.5F * std::sqrt(std::max(1 - glm::dot(lean, lean), 0.0F)), 255};
  }
  return block;
}

}  // namespace

std::size_t TexelCoding::bytesFor(uvec2 size) const {
  if (kind == Kind::Masks) return std::size_t{bytes} * size.x * size.y;
  return std::size_t{kind == Kind::Bc1 || kind == Kind::Bc4 ? 8U : 16U} * divideUp(size.x, 4U) * divideUp(size.y, 4U);
}

Bitmap unpackTexels(ByteSpan bytes, uvec2 size, const TexelCoding& coding) {
  if (bytes.size() < coding.bytesFor(size))
    failInput("the texels end after {} of {} bytes", bytes.size(), coding.bytesFor(size));
  Bitmap bitmap{size.x, size.y, Bytes(std::size_t{4} * size.x * size.y)};
  const auto put = [&](uint x, uint y, uvec4 color) {
    for (uint k = 0; k < 4 && x < size.x && y < size.y; ++k)
      bitmap.rgba[4 * (std::size_t{y} * size.x + x) + k] = static_cast<std::uint8_t>(color[static_cast<int>(k)]);
  };
  const uint side = coding.kind == Kind::Masks ? 1 : 4;
  const std::uint64_t signBits = signBitsOf(coding);
  const std::size_t unit = coding.bytesFor(uvec2(1));
  for (uint y = 0; y < size.y; y += side) {
    for (uint x = 0; x < size.x; x += side, bytes = bytes.subspan(unit)) {
      if (side == 1) {
        put(x, y, fromMasks(littleEndian(bytes.first(unit)) ^ signBits, coding.masks));
        continue;
      }
      const DecodedBlock block = decodeBlock(bytes.first(unit), coding.kind, signBits);
      for (uint i = 0; i < 16; ++i) put(x + i % 4, y + i / 4, block[i]);
    }
  }
  return bitmap;
}

}  // namespace kerare
