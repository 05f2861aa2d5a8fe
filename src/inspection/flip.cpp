#include "inspection/flip.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/parallel.hpp"

namespace kerare {
namespace {

using Plane = std::vector<float>;
using Taps = std::vector<float>;

/// The paper's observer: 0.7 m from a screen that is 0.7 m and 3840 pixels wide.
constexpr float pixelsPerDegree = 3840 * pi / 180;

/// To XYZ over that of white.
mat3 relativeXyzFromRgb() {
  const mat3 rows(vec3(0.4124564F, 0.3575761F, 0.1804375F), vec3(0.2126729F, 0.7151522F, 0.0721750F),
                  vec3(0.0193339F, 0.1191920F, 0.9503041F));
  const vec3 white = vec3(1) * rows;
  return glm::transpose(mat3(rows[0] / white.x, rows[1] / white.y, rows[2] / white.z));
}

template <typename Shape>
Taps tapsOf(float radius, const Shape& shape) {
  Taps taps;
  const auto last = static_cast<int>(std::ceil(radius));
  for (int x = -last; x <= last; ++x) taps.push_back(shape(static_cast<float>(x)));
  return taps;
}

/// The positive ones then add up to 1, and the negative ones to -1.
Taps balanced(Taps taps) {
  vec2 sums(0);
  for (const float tap : taps) sums += glm::max(vec2(tap, -tap), 0.0F);
  for (float& tap : taps) tap /= tap < 0 ? sums.y : sums.x;
  return taps;
}

/// A separable filter. The picture's edge goes on beyond it.
Plane convolved(uvec2 size, const Plane& plane, const Taps& across, const Taps& down) {
  const std::size_t radius = across.size() / 2;
  Plane result(plane.size());
  parallelFor(size.y, [&](std::size_t y) {
    Plane row(size.x + 2 * radius);
    for (std::size_t tap = 0; tap < down.size(); ++tap) {
      const float* source = &plane[(std::clamp(y + tap, radius, radius + size.y - 1) - radius) * size.x];
      for (std::size_t x = 0; x < size.x; ++x) row[radius + x] += down[tap] * source[x];
    }
    std::fill_n(row.begin(), radius, row[radius]);
    std::fill_n(row.rbegin(), radius, row[radius + size.x - 1]);
    for (std::size_t tap = 0; tap < across.size(); ++tap) {
      for (std::size_t x = 0; x < size.x; ++x) result[y * size.x + x] += across[tap] * row[x + tap];
    }
  });
  return result;
}

/// A contrast sensitivity function, as a sum of Gaussians that each have the paper's a and b.
Plane asTheEyeResolves(uvec2 size, const Plane& plane, std::initializer_list<vec2> gaussians) {
  constexpr float widest = 0.04F;
  Plane sum(plane.size());
  float total = 0;
  for (const vec2 gaussian : gaussians) {
    const Taps taps = tapsOf(3 * std::sqrt(widest / 2) / pi * pixelsPerDegree,
                             [&](float x) { return std::exp(-std::pow(pi * x / pixelsPerDegree, 2.0F) / gaussian.y); });
    const float weight = gaussian.x * std::sqrt(pi / gaussian.y);
    total += weight * std::pow(std::accumulate(taps.begin(), taps.end(), 0.0F), 2.0F);
    const Plane part = convolved(size, plane, taps, taps);
    for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += weight * part[i];
  }
  for (float& value : sum) value /= total;
  return sum;
}

/// L*a*b*, with less chroma where it is dark (Hunt's effect).
vec3 huntLab(vec3 xyz) {
  constexpr float delta = 6.0F / 29;
  for (int i = 0; i < 3; ++i)
    xyz[i] = xyz[i] > delta * delta * delta ? std::cbrt(xyz[i]) : xyz[i] / (3 * delta * delta) + 4.0F / 29;
  const float lightness = 116 * xyz.y - 16;
  return {lightness, 5 * lightness * (xyz.x - xyz.y), 2 * lightness * (xyz.y - xyz.z)};
}

/// HyAB, compressed.
float colorDistance(vec3 a, vec3 b) { return std::pow(std::abs(a.x - b.x) + std::hypot(a.y - b.y, a.z - b.z), 0.7F); }

/// What an observer makes of one picture.
struct Percept {
  std::vector<vec3> colors;
  Plane edges, points;
};

Plane featureStrength(uvec2 size, const Plane& luminance, bool points) {
  constexpr float deviation = 0.5F * 0.082F * pixelsPerDegree;
  const auto bell = [](float x) { return std::exp(-x * x / (2 * deviation * deviation)); };
  const Taps smooth = balanced(tapsOf(3 * deviation, bell));
  const Taps derivative = balanced(
      tapsOf(3 * deviation, [&](float x) { return (points ? x * x / (deviation * deviation) - 1 : -x) * bell(x); }));
  Plane strength = convolved(size, luminance, derivative, smooth);
  const Plane down = convolved(size, luminance, smooth, derivative);
  for (std::size_t i = 0; i < down.size(); ++i) strength[i] = std::hypot(strength[i], down[i]);
  return strength;
}

Percept perceive(uvec2 size, const std::vector<vec3>& picture) {
  const mat3 toXyz = relativeXyzFromRgb();
  const mat3 toRgb = glm::inverse(toXyz);
  // YyCxCz but for its scales, which a linear filter does not mind.
  Plane grey(picture.size());
  Plane redGreen(picture.size());
  Plane blueYellow(picture.size());
  for (std::size_t i = 0; i < picture.size(); ++i) {
    const vec3 xyz = toXyz * picture[i];
    grey[i] = xyz.y;
    redGreen[i] = xyz.x - xyz.y;
    blueYellow[i] = xyz.y - xyz.z;
  }
  Percept percept{std::vector<vec3>(picture.size()), featureStrength(size, grey, false),
                  featureStrength(size, grey, true)};
  grey = asTheEyeResolves(size, grey, {{1, 0.0047F}});
  redGreen = asTheEyeResolves(size, redGreen, {{1, 0.0053F}});
  blueYellow = asTheEyeResolves(size, blueYellow, {{34.1F, 0.04F}, {13.5F, 0.025F}});
  for (std::size_t i = 0; i < picture.size(); ++i) {
    const vec3 rgb = toRgb * vec3(grey[i] + redGreen[i], grey[i], grey[i] - blueYellow[i]);
    percept.colors[i] = huntLab(toXyz * glm::clamp(rgb, 0.0F, 1.0F));
  }
  return percept;
}

}  // namespace

std::vector<float> flipErrors(uvec2 size, const std::vector<vec3>& first, const std::vector<vec3>& second) {
  // Distances up to this share of the greatest take up that share of the range.
  constexpr float knee = 0.4F;
  constexpr float errorAtKnee = 0.95F;
  const mat3 toXyz = relativeXyzFromRgb();
  const float greatest = colorDistance(huntLab(toXyz[1]), huntLab(toXyz[2]));
  const Percept a = perceive(size, first);
  const Percept b = perceive(size, second);
  std::vector<float> errors(first.size());
  for (std::size_t i = 0; i < errors.size(); ++i) {
    const float share = colorDistance(a.colors[i], b.colors[i]) / greatest;
    const float color =
        share < knee ? share / knee * errorAtKnee : std::lerp(errorAtKnee, 1.0F, (share - knee) / (1 - knee));
    const float feature = std::max(std::abs(a.edges[i] - b.edges[i]), std::abs(a.points[i] - b.points[i]));
    errors[i] = std::min(std::pow(color, 1 - std::sqrt(feature / std::numbers::sqrt2_v<float>)), 1.0F);
  }
  return errors;
}

}  // namespace kerare
