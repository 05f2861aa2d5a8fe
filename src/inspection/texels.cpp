#include "inspection/texels.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>
#include <limits>

namespace kerare {
namespace {

uint bitsOf(ByteSpan texel, uint first, uint count) {
  std::uint64_t window = 0;
  std::memcpy(&window, &texel[first / 8], std::min(sizeof window, texel.size() - first / 8));
  return static_cast<uint>((window >> (first % 8)) & ((std::uint64_t{1} << count) - 1));
}

double fractionOf(uint value, uint bits) { return value / static_cast<double>((std::uint64_t{1} << bits) - 1); }

/// Half floats and the packed ones of 11 and 10 bits all have five bits of exponent.
double smallFloat(uint bits, uint mantissaBits) {
  const uint exponent = (bits >> mantissaBits) & 31U;
  const uint mantissa = bits & ((1U << mantissaBits) - 1);
  if (exponent == 31) return mantissa == 0 ? std::numeric_limits<double>::infinity() : std::nan("");
  const uint significand = exponent == 0 ? 2 * mantissa : mantissa | 1U << mantissaBits;
  return significand * static_cast<double>(1U << exponent) / static_cast<double>(1U << (15 + mantissaBits));
}

double floatOf(uint bits, uint width) {
  return width == 32 ? static_cast<double>(std::bit_cast<float>(bits))
                     : smallFloat(bits, 10) * (bits >> 15U != 0 ? -1 : 1);
}

double readChannel(ByteSpan texel, gpu::Format format, uint channel) {
  if (format == gpu::Format::Rg11b10f) return smallFloat(bitsOf(texel, 11 * channel, 11), channel == 2 ? 5 : 6);
  const TexelKind kind = kindOf(format);
  const uint width = 8 * static_cast<uint>(texel.size()) / kind.channels;
  const uint bits = bitsOf(texel, channel * width, width);
  if (kind.number == TexelKind::Number::Word) return bits;
  if (kind.number == TexelKind::Number::Float) return floatOf(bits, width);
  const double value = fractionOf(bits, width);
  if (format != gpu::Format::Rgba8Srgb || channel == 3) return value;
  return value < 0.04045 ? value / 12.92 : std::pow((value + 0.055) / 1.055, 2.4);
}

}  // namespace

TexelKind kindOf(gpu::Format format) {
  using enum gpu::Format;
  using Number = TexelKind::Number;
  switch (format) {
    case R8: return {1, Number::Fraction};
    case Rg8: return {2, Number::Fraction};
    case Rgba8:
    case Rgba8Srgb:
    case Bc1:
    case Bc1Srgb:
    case Bc1Opaque:
    case Bc1OpaqueSrgb:
    case Bc2:
    case Bc2Srgb:
    case Bc3:
    case Bc3Srgb:
    case Bc3Normals:
    case Bc4:
    case Bc5:
    case Bc7:
    case Bc7Srgb:
    case Rgba16: return {4, Number::Fraction};
    case R16f:
    case R32f:
    case Depth32: return {1, Number::Float};
    case Rg16f:
    case Rg32f: return {2, Number::Float};
    case Rg11b10f: return {3, Number::Float};
    case Rgba16f:
    case Rgba32f: return {4, Number::Float};
    case R32ui: return {1, Number::Word};
    case Rg32ui: return {2, Number::Word};
    case Rgba32ui: return {4, Number::Word};
  }
  return {};
}

double readTexel(ByteSpan texel, gpu::Format format, const TexelSource& source) {
  if (source.kind == TexelSource::Kind::Channel) return readChannel(texel, format, source.first);
  const uint bits = bitsOf(texel, source.first, source.bits);
  return source.kind == TexelSource::Kind::Float ? floatOf(bits, source.bits) : fractionOf(bits, source.bits);
}

}  // namespace kerare
