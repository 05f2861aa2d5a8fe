#include "frame/air/wind.hpp"

#include <algorithm>
#include <glm/packing.hpp>
#include <random>

#include "core/convert.hpp"

namespace kerare {
namespace {

constexpr double cellsAcrossAnEddy = 8;

/// A sum of random waves, each across its own direction so that no air gathers anywhere, with Kolmogorov's spectrum
/// (Kraichnan 1970, "Diffusion by a Random Velocity Field").
std::vector<vec4> sumWindWaves() {
  constexpr int waves = 96;
  std::mt19937 random(1);  // NOLINT(cert-msc32-c,cert-msc51-cpp): the same wind every time
  const auto next = [&] { return static_cast<float>(random()) * 0x1p-31F - 1; };
  const auto nextVector = [&] { return vec3{next(), next(), next()}; };
  std::vector<vec4> grid(std::size_t{WIND_GRID} * WIND_GRID * WIND_GRID, vec4(0));
  for (int wave = 0; wave < waves; ++wave) {
    const float cycles = 2 + 4.0F * static_cast<float>(wave) / waves;
    const ivec3 number = glm::round(glm::normalize(nextVector()) * cycles);
    const vec4 amplitude =
        vec4(glm::normalize(glm::cross(vec3(number), nextVector())), 1) * std::pow(cycles, -5.0F / 6);
    std::array<vec4, WIND_GRID> values{};
    const vec2 phases{pi * next(), pi * next()};
    for (std::size_t i = 0; i < values.size(); ++i) {
      const vec2 cosines = glm::cos(phases + 2 * pi * static_cast<float>(i) / WIND_GRID);
      values[i] = amplitude * vec4(vec3(cosines.x), cosines.y);
    }
    for (std::size_t i = 0; i < grid.size(); ++i) {
      const ivec3 turns = number * ivec3(i, i / WIND_GRID, i / WIND_GRID / WIND_GRID);
      grid[i] += values[static_cast<uint>(turns.x + turns.y + turns.z) % WIND_GRID];
    }
  }
  return grid;
}

std::vector<WordPair> makeWindGrid() {
  // Interpolation between the points loses this much of the waves' amplitude.
  constexpr double kept = 0.96;
  const std::vector<vec4> grid = sumWindWaves();
  dvec2 squares(0);
  for (const vec4& point : grid) squares += dvec2(glm::dot(vec3(point), vec3(point)), point.w * point.w);
  const vec2 scales = 1.0 / (kept * glm::sqrt(squares / static_cast<double>(grid.size())));
  std::vector<WordPair> halves(grid.size());
  std::ranges::transform(grid, halves.begin(), [&](vec4 point) {
    return WordPair{glm::packHalf2x16(vec2(point) * scales.x), glm::packHalf2x16(vec2(point.z, point.w) * scales)};
  });
  return halves;
}

/// Its speed is rounded so that after a period it has moved by whole tiles. `tiles` is how many the pattern spans.
GpuWindDrift windDriftOf(dvec3 velocity, float size, dvec3 anchor, double tiles) {
  const double perMetre = cellsAcrossAnEddy / double{size};
  const double side = tiles * WIND_GRID;
  const double slowest = side / double{WIND_REPEATS_AFTER};
  dvec3 steps = velocity * (-perMetre / slowest);
  // It must not stand still in any wind.
  steps /= glm::clamp(maxComponent(glm::abs(steps)), 1e-9, 1.0);
  return {glm::mod(anchor * perMetre, side), glm::round(steps) * slowest, static_cast<float>(perMetre)};
}

}  // namespace

double windEpochOf(double time) { return std::floor(time / double{WIND_REPEATS_AFTER}) * double{WIND_REPEATS_AFTER}; }

GpuWind WindStore::about(Uploader& uploader, const Content& content, dvec3 anchor) {
  const WindField* field = windFieldOf(content);
  if (field == nullptr) {
    *this = {};
    return {};
  }
  if (!grid_) {
    static const std::vector<WordPair> grid = makeWindGrid();
    grid_ = uploader.buffer(gpu::bytesOf(grid));
  }
  const double epoch = windEpochOf(content.time);
  const dvec3 origin = field->sources.empty() ? anchor : toGlm(field->sources[0].position);
  if (field->sources != uploaded_ || epoch != epoch_) {
    uploaded_ = field->sources;
    epoch_ = epoch;
    std::vector<GpuWindSource> sources(uploaded_.size());
    std::ranges::transform(uploaded_, sources.begin(), [&](const WindSource& source) {
      return GpuWindSource{toGlm(source.position) - origin,
                           glm::normalize(toGlm(source.direction)),
                           1 / source.radius,
                           source.speed,
                           glm::clamp(dvec2(source.start, source.stop) - epoch, -1e9, 1e9),
                           static_cast<uint>(source.shape)};
    });
    sources_ = sources.empty() ? nullptr : uploader.buffer(gpu::bytesOf(sources));
  }
  const dvec3 mean = toGlm(content.outdoors->wind);
  // Eddies also rise, so that they change in a calm.
  const dvec3 rising = dvec3(0.15, 0.5, 0.1) * double{field->turbulence};
  return {.grid = grid_->address(),
          .sources = sources_ ? sources_->address() : 0,
          .mean = mean,
          .sourcesAt = origin - anchor,
          .gustDrift = windDriftOf(mean, field->gustSize, anchor, 8),
          .eddyDrift = windDriftOf(mean + rising, field->turbulenceSize, anchor, 1),
          .gusts = field->gusts,
          .turbulence = field->turbulence,
          .now = static_cast<float>(content.time - epoch),
          .sourceCount = static_cast<uint>(uploaded_.size())};
}

}  // namespace kerare
