#include "stages/common/frame_context.hpp"

namespace kerare {

GpuResolve FrameContext::resolve(Pass& pass, const Visibility& visibility, const gpu::Capabilities& device) const {
  const float anisotropy = samples > 1 ? 3 : 1.5F;
  return {view.gpu(),
          visibility.triangles(pass),
          view.depthFromClip(),
          footprint(),
          device.anisotropy > 1 ? 1 : anisotropy,
          samples > 1 && device.isCpu ? static_cast<float>(glm::fract(index * std::numbers::phi)) : -1};
}

GpuReprojection FrameContext::reprojection() const {
  Viewpoint before = previousView;
  before.jitter = dvec2(0);
  const dmat4 relativeFromView(dmat3(view.axes[0], view.axes[1], -view.axes[2]));
  const dmat4 clip = glm::transpose(before.clipFrom(view.eye) * relativeFromView);
  const dvec4 depth = dvec4(-before.axes[2], 0) * translation(view.eye - before.eye) * relativeFromView;
  const dvec2 half = dvec2(view.size) / 2.0;
  return {glm::transpose(dmat4((clip[0] + clip[3]) * half.x, (clip[1] + clip[3]) * half.y, depth, clip[3])),
          view.jitter};
}

}  // namespace kerare
