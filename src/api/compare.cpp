#include "kerare/compare.hpp"

#include <array>
#include <cmath>

#include "core/convert.hpp"
#include "inspection/flip.hpp"
#include "scene/picture_values.hpp"

namespace kerare {
namespace {

/// Linear, with premultiplied alpha. HDR10's signal is taken as if it were sRGB's.
vec4 lightOfPixel(const Picture& picture, std::size_t pixel) {
  const auto at = [&](const auto& values) {
    return vec4(values[4 * pixel], values[4 * pixel + 1], values[4 * pixel + 2], values[4 * pixel + 3]);
  };
  if (picture.format == PixelFormat::Linear) {
    const vec4 stored = at(picture.linear);
    return glm::clamp(glm::mix(stored, vec4(0), glm::isnan(stored)), 0.0F, 1.0F);
  }
  const vec4 signal = picture.format == PixelFormat::Srgb8
                          ? at(picture.srgb8) / 255.0F
                          : at(picture.format == PixelFormat::Hdr10 ? picture.hdr10 : picture.srgb16) / 65535.0F;
  return vec4(srgbToLinear(signal.r), srgbToLinear(signal.g), srgbToLinear(signal.b), 1) * signal.a;
}

/// Sets `transparent` if the backdrop shows anywhere.
std::vector<vec3> seenOver(const Picture& picture, float backdrop, bool& transparent) {
  std::vector<vec3> colors(std::size_t{picture.width} * picture.height);
  for (std::size_t i = 0; i < colors.size(); ++i) {
    const vec4 light = lightOfPixel(picture, i);
    transparent = transparent || light.a < 1;
    colors[i] = glm::min(vec3(light) + backdrop * (1 - light.a), 1.0F);
  }
  return colors;
}

double meanSquaredError(const std::vector<vec3>& first, const std::vector<vec3>& second) {
  double sum = 0;
  for (std::size_t i = 0; i < first.size(); ++i) {
    for (int c = 0; c < 3; ++c) sum += std::pow(double{linearToSrgb(first[i][c]) - linearToSrgb(second[i][c])}, 2);
  }
  return sum / static_cast<double>(3 * first.size());
}

vec3 heatOfError(float error) {
  static const std::array<vec3, 5> ramp{{{0, 0, 0}, {80, 18, 123}, {190, 50, 100}, {251, 136, 70}, {252, 253, 191}}};
  const float place = error * (ramp.size() - 1);
  const std::size_t below = std::min(static_cast<std::size_t>(place), ramp.size() - 2);
  return glm::round(glm::mix(ramp[below], ramp[below + 1], place - static_cast<float>(below)));
}

}  // namespace

Comparison compare(const Picture& first, const Picture& second) {
  checkValues(first);
  checkValues(second);
  const uvec2 size(first.width, first.height);
  if (size != uvec2(second.width, second.height))
    failInput("the pictures differ in size: {}x{} and {}x{}", size.x, size.y, second.width, second.height);
  if ((first.format == PixelFormat::Hdr10) != (second.format == PixelFormat::Hdr10))
    failInput("only one of the pictures is HDR10");

  double squaredError = 0;
  std::vector<float> errors(std::size_t{size.x} * size.y);
  bool transparent = false;
  for (const float backdrop : {0.0F, 1.0F}) {
    const std::vector<vec3> a = seenOver(first, backdrop, transparent);
    const std::vector<vec3> b = seenOver(second, backdrop, transparent);
    const float weight = transparent ? 0.5F : 1;
    squaredError += double{weight} * meanSquaredError(a, b);
    const std::vector<float> seen = flipErrors(size, a, b);
    for (std::size_t i = 0; i < errors.size(); ++i) errors[i] += weight * seen[i];
    if (!transparent) break;
  }

  Comparison result{.psnr = squaredError > 0 ? -10 * std::log10(squaredError) : std::numeric_limits<double>::infinity(),
                    .difference = {size.x, size.y}};
  result.difference.srgb8.reserve(4 * errors.size());
  for (const float error : errors) {
    result.flip += double{error};
    const vec4 color(heatOfError(error), 255);
    for (int c = 0; c < 4; ++c) result.difference.srgb8.push_back(static_cast<std::uint8_t>(color[c]));
  }
  result.flip /= static_cast<double>(errors.size());
  return result;
}

}  // namespace kerare
