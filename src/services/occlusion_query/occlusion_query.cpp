#include "services/occlusion_query/occlusion_query.hpp"

#include <algorithm>

#include "shaders.hpp"

namespace kerare {

std::optional<GpuQueryDisc> queryDiscOf(const Viewpoint& view, dvec3 center, double radius) {
  // A point would blink as it passes an edge, and a point on a surface would be hidden by it half of the time.
  constexpr double minFractionOfHeight = 0.008;
  constexpr double depthTolerance = 0.01;
  const dvec3 local = (center - view.eye) * view.axes;
  const double depth = -local.z;
  if (!(depth > 0)) return std::nullopt;
  const dvec2 size(view.size);
  const dvec2 pixelsPerMetre = size / (2.0 * view.halfPlane * (view.perspective ? depth : 1));
  const dvec2 offMiddle = dvec2(local) - view.shift * (view.perspective ? depth : 1);
  const dvec2 pixel = size / 2.0 + dvec2(offMiddle.x, -offMiddle.y) * pixelsPerMetre;
  const double pixels = std::clamp(radius * pixelsPerMetre.y, minFractionOfHeight * size.y, size.y);
  if (glm::distance(pixel, glm::clamp(pixel, dvec2(0), size)) > pixels) return std::nullopt;
  return GpuQueryDisc{pixel, static_cast<float>(pixels), static_cast<float>(depth * (1 - depthTolerance) - radius)};
}

std::optional<GpuQueryDisc> queryDiscInSky(const Viewpoint& view, dvec3 direction, double radius) {
  Viewpoint centered = view;
  centered.eye = dvec3(0);
  std::optional<GpuQueryDisc> disc = view.perspective ? queryDiscOf(centered, direction, radius) : std::nullopt;
  if (disc) disc->depth = SKY_DEPTH;
  return disc;
}

Buffer addOcclusionQueries(Graph& graph, const char* name, const std::vector<GpuQueryDisc>& discs,
                           const MotionVectors& picture) {
  const Buffer uploaded = graph.upload("spots", gpu::bytesOf(discs));
  const Buffer fractions = graph.buffer(name, discs.size() * sizeof(float));
  const auto count = static_cast<uint>(discs.size());
  Pass pass = graph.pass(name);
  const OcclusionQueryParams params{pass.read(uploaded), pass.write(fractions), pass.read(picture.depth), count,
                                    1.0F / vec2(picture.view.size)};
  pass.dispatch(shaders::occlusionQuery, params, {divideUp(count, QUERY_THREADS), 1});
  return fractions;
}

}  // namespace kerare
