// The part of Rasterizer that rejects whole regions on the host: branches of the hierarchy, and rooms.

#include <bit>

#include "frame/camera/portals.hpp"
#include "services/raster/rasterizer.hpp"

namespace kerare {

void Rasterizer::listLeaves(const RasterJob& job) {
  const dmat4 rows = glm::transpose(job.view.clipFromRelative());
  const gpu::Rect scissor = job.area();
  constexpr double spare = 2;  // pixels
  const dvec2 low = 2.0 * (dvec2(scissor.origin) - spare) / dvec2(job.view.size) - 1.0;
  const dvec2 high = 2.0 * (dvec2(scissor.origin + scissor.size) + spare) / dvec2(job.view.size) - 1.0;
  const std::array planes{rows[0] - rows[3] * low.x,
                          rows[3] * high.x - rows[0],
                          rows[1] - rows[3] * low.y,
                          rows[3] * high.y - rows[1],
                          rows[2],
                          rows[3] - rows[2]};
  std::vector<uint> leaves =
      world_.bounds().leavesInside(std::span(planes).first(settings_.culling ? planes.size() : 0), job.view.eye);
  leafCount_ = static_cast<uint>(leaves.size());
  leaves.resize(std::bit_ceil(leaves.size()));
  leaves_ = graph_.upload("leaves in view", gpu::bytesOf(leaves));
}

GpuLeafList Rasterizer::readLeaves(Pass& pass) const {
  return {world_.regions().leaves(), pass.read(leaves_), leafCount_};
}

uvec2 Rasterizer::leafGroups() const {
  return glm::max(uvec2(std::min(leafCount_, QUEUE_WIDTH), divideUp(leafCount_, QUEUE_WIDTH)), 1U);
}

void Rasterizer::lookThroughPortals(std::span<const Viewpoint> views) {
  const FloorPlan& plan = world_.regions().plan();
  if (plan.rooms().empty() || !settings_.usesPortals()) return;
  std::vector<vec4> portalRects(plan.outside() + 1, vec4(0, 0, -1, -1));
  for (const Viewpoint& view : views) {
    const std::vector<gpu::Rect> found = findPortalRects(plan, view);
    for (std::size_t cell = 0; cell < found.size(); ++cell) {
      if (found[cell].size.x > 0)
        portalRects[cell] = vec4(found[cell].origin, found[cell].origin + found[cell].size - 1U);
    }
  }
  portalRects_ = graph_.upload("windows", gpu::bytesOf(portalRects));
}

}  // namespace kerare
