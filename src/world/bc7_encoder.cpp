#include "world/bc7_encoder.hpp"

#include <array>
#include <cstring>

#include "core/math.hpp"

namespace kerare {
namespace {

using BlockTexels = std::array<vec4, 16>;

/// Two ends, as bytes, and for each texel a step between them.
struct FittedLine {
  std::array<vec4, 2> ends;
  std::array<uint, 16> steps{};
  float error = 0;
};

class BlockBits {
 public:
  void put(uint value, uint bits) {
    words_[used_ / 64] |= std::uint64_t{value} << (used_ % 64);
    if (used_ < 64 && used_ + bits > 64) words_[1] |= std::uint64_t{value} >> (64 - used_);
    used_ += bits;
  }
  void putEnds(const FittedLine& line, int firstChannel, int endChannel, uint bits) {
    for (int channel = firstChannel; channel < endChannel; ++channel) {
      for (const vec4& end : line.ends) put(static_cast<uint>(end[channel]) >> (8 - bits), bits);
    }
  }
  /// The first step's top bit is 0, and is left out.
  void putSteps(const FittedLine& line, uint bits) {
    for (uint i = 0; i < 16; ++i) put(line.steps[i], i == 0 ? bits - 1 : bits);
  }
  [[nodiscard]] const auto& words() const { return words_; }

 private:
  std::array<std::uint64_t, 2> words_{};
  uint used_ = 0;
};

/// Seven bits for each channel, and one lowest bit for all.
vec4 roundWithSharedBit(vec4 end) {
  const vec4 even = glm::min(glm::floor(end / 2.0F + 0.5F), 127.0F) * 2.0F;
  const vec4 odd = glm::floor(end / 2.0F) * 2.0F + 1.0F;
  return end.a == 255 || glm::dot(odd - end, odd - end) < glm::dot(even - end, even - end) ? odd : even;
}

/// Seven bits for colour, and eight for alpha.
vec4 roundApart(vec4 end) {
  const vec3 seven = glm::floor(vec3(end) * (127.0F / 255) + 0.5F);
  return {seven * 2.0F + glm::floor(seven / 64.0F), std::floor(end.a + 0.5F)};
}

/// Along the principal axis, which power iteration finds.
template <vec4 (*Round)(vec4)>
FittedLine fitLine(const BlockTexels& texels, uint lastStep) {
  vec4 mean(0);
  for (const vec4& texel : texels) mean += texel / 16.0F;
  mat4 spread(0);
  for (const vec4& texel : texels) spread += glm::outerProduct(texel - mean, texel - mean);
  vec4 axis(0);
  for (int i = 0; i < 4; ++i) axis = glm::dot(spread[i], spread[i]) > glm::dot(axis, axis) ? spread[i] : axis;
  for (int i = 0; i < 2; ++i) axis = spread * (axis / (glm::length(axis) + 1e-10F));
  axis /= glm::length(axis) + 1e-10F;
  vec2 range(0);
  for (const vec4& texel : texels)
    range = {std::min(range.x, glm::dot(texel - mean, axis)), std::max(range.y, glm::dot(texel - mean, axis))};
  const auto last = static_cast<float>(lastStep);
  range *= 1 - 0.4F / last;

  FittedLine line{
      {Round(glm::clamp(mean + axis * range.x, 0.0F, 255.0F)), Round(glm::clamp(mean + axis * range.y, 0.0F, 255.0F))}};
  const vec4 way = line.ends[1] - line.ends[0];
  const vec4 stepsPerUnit = way * (last / (glm::dot(way, way) + 1e-10F));
  for (uint i = 0; i < 16; ++i) {
    line.steps[i] = static_cast<uint>(glm::clamp(glm::dot(texels[i] - line.ends[0], stepsPerUnit) + 0.5F, 0.0F, last));
    const vec4 off = line.ends[0] + way * (static_cast<float>(line.steps[i]) / last) - texels[i];
    line.error += glm::dot(off, off);
  }
  if (line.steps[0] > lastStep / 2) {
    std::swap(line.ends[0], line.ends[1]);
    for (uint& step : line.steps) step = lastStep - step;
  }
  return line;
}

BlockBits encodeBlock(const BlockTexels& texels) {
  const FittedLine whole = fitLine<roundWithSharedBit>(texels, 15);
  BlockBits best;
  best.put(1U << 6U, 7);
  best.putEnds(whole, 0, 4, 7);
  for (const vec4& end : whole.ends) best.put(static_cast<uint>(end.x) & 1U, 1);
  best.putSteps(whole, 4);

  constexpr float goodEnough = 16 * 12;
  float minimum = whole.error;
  for (int rotation = 0; rotation < 4 && minimum > goodEnough; ++rotation) {
    const int apart = (rotation + 3) % 4;
    BlockTexels three = texels;
    BlockTexels one{};
    for (uint i = 0; i < 16; ++i) {
      std::swap(three[i][apart], three[i].a);
      std::swap(three[i].a, one[i].a);
    }
    const FittedLine color = fitLine<roundApart>(three, 3);
    if (color.error >= minimum) continue;
    const FittedLine alpha = fitLine<roundApart>(one, 3);
    if (color.error + alpha.error >= minimum) continue;
    minimum = color.error + alpha.error;
    best = {};
    best.put(1U << 5U | static_cast<uint>(rotation) << 6U, 8);
    best.putEnds(color, 0, 3, 7);
    best.putEnds(alpha, 3, 4, 8);
    best.putSteps(color, 2);
    best.putSteps(alpha, 2);
  }
  return best;
}

}  // namespace

Bytes encodeBc7(const Bitmap& bitmap) {
  const uint across = divideUp(bitmap.width, 4U);
  Bytes blocks(std::size_t{16} * across * divideUp(bitmap.height, 4U));
  for (uint block = 0; block < blocks.size() / 16; ++block) {
    BlockTexels texels{};
    for (uint i = 0; i < 16; ++i) {
      const std::size_t x = std::min(block % across * 4 + i % 4, bitmap.width - 1);
      const std::size_t y = std::min(block / across * 4 + i / 4, bitmap.height - 1);
      const std::uint8_t* texel = &bitmap.rgba[4 * (y * bitmap.width + x)];
      texels[i] = vec4(texel[0], texel[1], texel[2], texel[3]);
    }
    std::memcpy(&blocks[std::size_t{16} * block], encodeBlock(texels).words().data(), 16);
  }
  return blocks;
}

}  // namespace kerare
