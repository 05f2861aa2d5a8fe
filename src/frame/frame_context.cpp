#include "frame/frame_context.hpp"

namespace kerare {

GpuResolve FrameContext::resolve(Pass& pass, const Visibility& visibility, const gpu::Capabilities& device) const {
  const float anisotropy = samples > 1 ? 3 : 1.5F;
  return {view.gpu(),
          visibility.triangles(pass),
          view.depthFromClip(),
          footprint(),
          device.anisotropy > 1 ? 1 : anisotropy,
          device.isCpu ? noiseOffsetOr(-1) : -1,
          {interlaced ? 0.5F : 1, 1}};
}

}  // namespace kerare
