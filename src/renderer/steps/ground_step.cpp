#include "renderer/steps/ground_step.hpp"

#include "stages/lighting/environment/environment.hpp"
#include "stages/lighting/ground/ground.hpp"

namespace kerare {
namespace {

/// For a frame that traces nothing else. It goes once no frame has had a ground for a while.
struct GroundRays {
  RayScene scene;
  uint idleFrames = 0;
};

}  // namespace

Image addGround(const Frame& frame, const LightSet& lights, const Rays& rays) {
  constexpr uint maxIdleFrames = 64;
  uint& idleFrames = frame.deviceState<GroundRays>().idleFrames;
  idleFrames = frame.settings<GroundSettings>().hasShadow() && !rays ? 0 : idleFrames + 1;
  if (idleFrames > maxIdleFrames) frame.deviceStates.forget<GroundRays>();
  const auto traced = [&]() -> const RayScene& {
    if (rays) return *rays.scene;
    RayScene& own = frame.deviceState<GroundRays>().scene;
    own.update(frame.graph, frame.world, frame.settings<RaySettings>(), {frame.view.observer(), frame.surroundings});
    return own;
  };
  return addGroundLayer(frame, {lights, frame.deviceState<EnvironmentStage>().coarse().get(), traced});
}

}  // namespace kerare
