#include "services/raster/raster_job.hpp"

#include <algorithm>
#include <array>

namespace kerare {

GpuCullView RasterJob::forCulling() const {
  constexpr float lodFadeBand = 0.15F;
  const gpu::Rect part = area();
  return {.clipFromRelative = view.clipFromRelative(),
          .eye = toFarPoint(view.eye),
          .eyeOrBack = view.perspective ? dvec4(0, 0, 0, 1) : dvec4(view.axes[2], 0),
          .camera = camera - view.eye,
          .handedness = static_cast<float>(glm::determinant(view.axes)),
          .size = view.size,
          .scissorLow = part.origin,
          .scissorHigh = part.origin + part.size - 1U,
          // Levels are chosen by distance, not depth, so that they stay as the camera turns.
          .lodError = static_cast<float>(static_cast<double>(lodError) / view.pixelsPerUnit()),
          .lodFade = fades ? lodFadeBand : 0,
          .cutShare = cutShare};
}

GpuRasterView RasterJob::forRasterizing(uint subpixelBits, uint largeCapacity) const {
  const gpu::Rect part = area();
  return {.halfSize = view.size << (subpixelBits - 1),
          .scissorLow = part.origin,
          .scissorHigh = part.origin + part.size - 1U,
          .largeCapacity = largeCapacity};
}

MeshViewer RasterJob::viewer() const {
  const dmat4 rows = glm::transpose(view.clipFromRelative());
  const gpu::Rect part = area();
  constexpr double spare = 2;  // pixels
  const dvec2 low = 2.0 * (dvec2(part.origin) - spare) / dvec2(view.size) - 1.0;
  const dvec2 high = 2.0 * (dvec2(part.origin + part.size) + spare) / dvec2(view.size) - 1.0;
  return {.planes = {rows[0] - rows[3] * low.x, rows[3] * high.x - rows[0], rows[1] - rows[3] * low.y,
                     rows[3] * high.y - rows[1], rows[2], rows[3] - rows[2]},
          .eye = view.eye,
          .perspective = view.perspective,
          .error = double{lodError} / view.pixelsPerUnit()};
}

std::vector<uint> RasterJob::leavesIn(const World& world, bool culls) const {
  const auto planes = viewer().planes;
  return world.bounds().leavesInside(std::span(planes).first(culls ? planes.size() : 0), view.eye);
}

MeshViewer ShadowJob::viewer() const {
  MeshViewer seen = raster.viewer();
  seen.error = double{deformedLodError} / raster.view.pixelsPerUnit();
  seen.forShadow = true;
  return seen;
}

RasterTuning::RasterTuning(const gpu::Capabilities& device, bool compute)
    : subpixelBits(std::min(device.subpixelBits, 8U)),
      // A CPU pays for every subgroup that it starts, so there one subgroup loops over the whole cluster.
      groupSize(device.isCpu ? device.subgroupSize : CLUSTER_TRIANGLES),
      // A CPU's few threads hardly contend for a counter.
      subgroups(device.subgroups && !device.isCpu) {
  if (!compute) return;
  // Beyond this many pixels, a triangle is cheaper for the rasterizer, whose set-up is slow on a CPU.
  largestSmall = device.isCpu ? 256 : 64;
  largestSmallCaster = device.isCpu ? 1024 : 64;
  largestMasked = device.isCpu ? 64 : 16;
}

uvec2 groupsForLeaves(std::size_t leaves) {
  const auto count = static_cast<uint>(leaves);
  return glm::max(uvec2(std::min(count, QUEUE_WIDTH), divideUp(count, QUEUE_WIDTH)), 1U);
}

}  // namespace kerare
