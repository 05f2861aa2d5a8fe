#include "world/groom_on_device.hpp"

#include "scene/scalp.hpp"
#include "world/simulated_points.hpp"

namespace kerare {

static_assert(sizeof(GpuRoot) == sizeof(ScalpBinding::Root));

GroomOnDevice::GroomOnDevice(Uploader& uploader, const PlacedHair& placed)
    : rest(uploader.buffer(gpu::bytesOf(placed.groom->points))),
      guideOf(uploader.buffer(gpu::bytesOf(placed.groom->guideOf))),
      roots(placed.scalp ? uploader.buffer(gpu::bytesOf(placed.scalp->roots)) : nullptr) {}

ImportedGroom::ImportedGroom(Graph& graph, const PlacedHair& placed)
    : rest_(graph.import("strands at rest", placed.onDevice->rest)),
      guideOf_(graph.import("guides of strands", placed.onDevice->guideOf)) {
  if (placed.guides) guides_ = graph.import("guides", placed.guides->points);
  if (!placed.posedScalp) return;
  roots_ = graph.import("roots", placed.onDevice->roots);
  scalp_ = graph.import("scalp", placed.posedScalp->points);
}

GpuGroom ImportedGroom::read(Pass& pass) const {
  return {pass.read(rest_),  pass.read(guides_), pass.read(guideOf_), pass.read(roots_),
          pass.read(scalp_), guides_ ? 1U : 0U,  scalp_ ? 1U : 0U};
}

}  // namespace kerare
