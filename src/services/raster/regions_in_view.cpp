// The part of Rasterizer that rejects whole regions on the host: branches of the hierarchy, and rooms.

#include <bit>

#include "frame/camera/portals.hpp"
#include "services/raster/rasterizer.hpp"

namespace kerare {

void Rasterizer::listLeaves(const RasterJob& job) {
  std::vector<uint> leaves = job.leavesIn(world_, settings_.culling);
  leafCount_ = static_cast<uint>(leaves.size());
  leaves.resize(std::bit_ceil(leaves.size()));
  leaves_ = graph_.upload("leaves in view", gpu::bytesOf(leaves));
}

GpuLeafList Rasterizer::readLeaves(Pass& pass) const {
  return {world_.regions().leaves(), pass.read(leaves_), leafCount_};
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
