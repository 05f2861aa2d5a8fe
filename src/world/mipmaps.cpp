#include "world/mipmaps.hpp"

#include <array>

#include "core/convert.hpp"

namespace kerare {
namespace {

constexpr uint linearMax = 65535;

/// Between bytes and 16-bit linear values.
struct Coding {
  std::array<std::uint16_t, 256> decode{};
  std::vector<std::uint8_t> encode = std::vector<std::uint8_t>(linearMax + 1);

  explicit Coding(bool srgb) {
    const auto linear = [&](float code) { return linearMax * (srgb ? srgbToLinear(code / 255) : code / 255); };
    uint value = 0;
    for (uint code = 0; code < 256; ++code) {
      decode[code] = static_cast<std::uint16_t>(std::lround(linear(static_cast<float>(code))));
      const float next = linear(static_cast<float>(code) + 0.5F);
      for (; value <= linearMax && static_cast<float>(value) < next; ++value)
        encode[value] = static_cast<std::uint8_t>(code);
    }
  }
};

/// The fractions of source texels 2i, 2i + 1 and 2i + 2 in target texel i. An odd size needs all three.
vec3 fractionsOf(uint i, uint sourceSize) {
  if (sourceSize == 1) return {1, 0, 0};
  if (sourceSize % 2 == 0) return {0.5F, 0.5F, 0};
  const uint half = sourceSize / 2;
  return vec3(half - i, half, i + 1) / static_cast<float>(sourceSize);
}

uint oddMean(const Bitmap& source, uvec2 texel, uint channel, const Coding& coding) {
  const vec3 across = fractionsOf(texel.x, source.width);
  const vec3 down = fractionsOf(texel.y, source.height);
  float sum = 0.5F;
  for (uint i = 0; i < 9; ++i) {
    const float fraction = across[static_cast<int>(i % 3)] * down[static_cast<int>(i / 3)];
    const std::size_t at = std::size_t{2 * texel.y + i / 3} * source.width + std::size_t{2} * texel.x + i % 3;
    if (fraction > 0) sum += fraction * static_cast<float>(coding.decode[source.rgba[4 * at + channel]]);
  }
  return std::min(static_cast<uint>(sum), linearMax);
}

Bitmap halve(const Bitmap& source, const Coding& color, const Coding& alpha) {
  Bitmap half{std::max(source.width / 2, 1U), std::max(source.height / 2, 1U), {}};
  half.rgba.resize(std::size_t{4} * half.width * half.height);
  const bool even = source.width % 2 == 0 && source.height % 2 == 0;
  const std::size_t pitch = std::size_t{4} * source.width;
  std::uint8_t* out = half.rgba.data();
  for (uint y = 0; y < half.height; ++y) {
    const std::uint8_t* in = &source.rgba[pitch * 2 * y];
    for (uint x = 0; x < half.width; ++x, in += 8) {
      for (uint c = 0; c < 4; ++c) {
        const Coding& coding = c < 3 ? color : alpha;
        const auto at = [&](std::size_t offset) -> uint { return coding.decode[in[offset + c]]; };
        *out++ = coding.encode[even ? (at(0) + at(4) + at(pitch) + at(pitch + 4) + 2) / 4
                                    : oddMean(source, {x, y}, c, coding)];
      }
    }
  }
  return half;
}

Bitmap halveByAlpha(const Bitmap& source, const Coding& color) {
  Bitmap half{std::max(source.width / 2, 1U), std::max(source.height / 2, 1U), {}};
  half.rgba.resize(std::size_t{4} * half.width * half.height);
  std::uint8_t* out = half.rgba.data();
  for (uint i = 0; i < half.width * half.height; ++i, out += 4) {
    const uvec2 texel(i % half.width, i / half.width);
    const vec3 across = fractionsOf(texel.x, source.width);
    const vec3 down = fractionsOf(texel.y, source.height);
    vec4 sum(0);
    float alpha = 0.5F;
    for (int y = 0; y < 3 && down[y] > 0; ++y) {
      const std::uint8_t* in =
          &source
               .rgba[4 * ((2 * std::size_t{texel.y} + static_cast<uint>(y)) * source.width + 2 * std::size_t{texel.x})];
      for (int x = 0; x < 3 && across[x] > 0; ++x, in += 4) {
        const float covered = across[x] * down[y] * static_cast<float>(in[3]);
        alpha += covered;
        sum += vec4(color.decode[in[0]], color.decode[in[1]], color.decode[in[2]], 1) * (covered + 1e-6F);
      }
    }
    const uvec3 mean = glm::min(uvec3(vec3(sum) / sum.w + 0.5F), linearMax);
    for (int c = 0; c < 3; ++c) out[c] = color.encode[mean[c]];
    out[3] = static_cast<std::uint8_t>(std::min(alpha, 255.0F));
  }
  return half;
}

const Coding& codingOf(bool srgb) {
  static const Coding plain(false);
  static const Coding gamma(true);
  return srgb ? gamma : plain;
}

template <typename Halve>
std::vector<Bitmap> halveToOneTexel(const Bitmap& top, const Halve& halved) {
  std::vector<Bitmap> levels;
  for (const Bitmap* last = &top; last->width > 1 || last->height > 1; last = &levels.back())
    levels.push_back(halved(*last));
  return levels;
}

}  // namespace

std::vector<Bitmap> buildMipmaps(const Bitmap& top, bool srgb) {
  return halveToOneTexel(top, [&](const Bitmap& level) { return halve(level, codingOf(srgb), codingOf(false)); });
}

std::vector<Bitmap> buildWeightedMipmaps(const Bitmap& top) {
  return halveToOneTexel(top, [](const Bitmap& level) { return halveByAlpha(level, codingOf(true)); });
}

}  // namespace kerare
