#include "scene/panorama.hpp"

#include "core/parallel.hpp"

namespace kerare {
namespace {

struct Share {
  uint source;
  float weight;
};

/// For each target cell, the source cells that it overlaps. `measure` maps 0..1 to the quantity to conserve.
std::vector<std::vector<Share>> overlaps(uint from, uint to, double (*measure)(double)) {
  std::vector<std::vector<Share>> shares(to);
  for (uint cell = 0; cell < to; ++cell) {
    const double low = static_cast<double>(cell) / to;
    const double high = (cell + 1.0) / to;
    for (auto source = static_cast<uint>(low * from); source < from && source < high * from; ++source) {
      const double part = measure(std::min(high, (source + 1.0) / from)) - measure(std::max(low, 1.0 * source / from));
      shares[cell].push_back({source, static_cast<float>(part / (measure(high) - measure(low)))});
    }
  }
  return shares;
}

double areaAbove(double v) { return 1 - std::cos(v * std::numbers::pi); }

}  // namespace

float texelSolidAngle(const Panorama& panorama, uint y) {
  const double band = areaAbove((y + 1.0) / panorama.height) - areaAbove(1.0 * y / panorama.height);
  return static_cast<float>(band * 2 * std::numbers::pi / panorama.width);
}

Panorama resample(const Panorama& source, uvec2 size) {
  const auto columns = overlaps(source.width, size.x, [](double u) { return u; });
  const auto rows = overlaps(source.height, size.y, areaAbove);
  Panorama result{size.x, size.y, std::vector<float>(std::size_t{3} * size.x * size.y)};
  parallelFor(size.y, [&](std::size_t y) {
    float* out = &result.rgb[y * size.x * 3];
    for (const auto& column : columns) {
      vec3 sum(0);
      for (const Share& down : rows[y]) {
        for (const Share& across : column)
          sum += texelOf(source, across.source, down.source) * (down.weight * across.weight);
      }
      for (int channel = 0; channel < 3; ++channel) *out++ = sum[channel];
    }
  });
  return result;
}

vec3 meanRadiance(const Panorama& panorama) { return texelOf(resample(panorama, {1, 1}), 0, 0); }

}  // namespace kerare
