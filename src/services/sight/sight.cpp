#include "services/sight/sight.hpp"

#include <algorithm>

#include "shaders.hpp"

namespace kerare {

std::optional<GpuSpot> spotOf(const Viewpoint& view, dvec3 center, double radius) {
  // A point would blink as it passes an edge, and a point on a surface would be hidden by it half of the time.
  constexpr double leastShareOfHeight = 0.008;
  constexpr double depthTolerance = 0.01;
  const dvec3 local = (center - view.eye) * view.axes;
  const double depth = -local.z;
  if (!(depth > 0)) return std::nullopt;
  const dvec2 size(view.size);
  const dvec2 pixelsPerMetre = size / (2.0 * view.halfPlane * (view.perspective ? depth : 1));
  const dvec2 pixel = size / 2.0 + dvec2(local.x, -local.y) * pixelsPerMetre;
  const double pixels = std::clamp(radius * pixelsPerMetre.y, leastShareOfHeight * size.y, size.y);
  if (glm::distance(pixel, glm::clamp(pixel, dvec2(0), size)) > pixels) return std::nullopt;
  return GpuSpot{pixel, static_cast<float>(pixels), static_cast<float>(depth * (1 - depthTolerance) - radius)};
}

std::optional<GpuSpot> spotInSky(const Viewpoint& view, dvec3 direction, double radius) {
  Viewpoint centered = view;
  centered.eye = dvec3(0);
  std::optional<GpuSpot> spot = view.perspective ? spotOf(centered, direction, radius) : std::nullopt;
  if (spot) spot->depth = SKY_DEPTH;
  return spot;
}

Buffer addSight(Graph& graph, const char* name, const std::vector<GpuSpot>& spots, Image depth) {
  const Buffer uploaded = graph.upload("spots", gpu::bytesOf(spots));
  const Buffer shares = graph.buffer(name, spots.size() * sizeof(float));
  const auto count = static_cast<uint>(spots.size());
  Pass pass = graph.pass(name);
  const SightParams params{pass.read(uploaded), pass.write(shares), pass.read(depth), count, 1.0F / vec2(depth.size())};
  pass.dispatch(shaders::sight, params, {divideUp(count, SIGHT_THREADS), 1});
  return shares;
}

}  // namespace kerare
