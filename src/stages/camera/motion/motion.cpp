#include "stages/camera/motion/motion.hpp"

#include "shaders.hpp"
#include "stages/camera/motion/params.h"

namespace kerare {

Image addMotion(Graph& graph, const FrameContext& frame, const Visibility& visibility, Format format) {
  const Image motion = graph.image("motion", frame.view.size, format);
  Pass pass = graph.pass("motion");
  const MotionParams params{.resolve = frame.resolve(pass, visibility, graph.device().capabilities()),
                            .pixels = pass.read(visibility.pixels),
                            .instances = frame.world.instances(),
                            .reprojection = frame.reprojection(),
                            .previousRevision = frame.previousRevision,
                            .previousMaterialRevision = frame.previousMaterialRevision,
                            .water = pass.read(visibility.water)};
  pass.fullscreen(shaders::motion.with("WATER", visibility.water), params, motion);
  return motion;
}

Image addMotionIfChanged(const Frame& frame, const Visibility& visibility) {
  if (frame.sceneChanged()) return addMotion(frame.graph, frame, visibility);
  frame.graph.skip("motion", "nothing but the camera has moved");
  return {};
}

}  // namespace kerare
