#include "stages/camera/motion_blur/motion_blur.hpp"

#include "shaders.hpp"
#include "stages/camera/motion_blur/params.h"

namespace kerare {

Image addMotionBlur(const Frame& frame, const MotionVectors& motionVectors, Image picture) {
  if (!picture) return picture;
  Graph& graph = frame.graph;
  const auto& settings = frame.settings<MotionBlurSettings>();
  const bool open = settings.enabled && settings.shutterAngle > 0;
  if (!open || !motionVectors.anythingMoves()) {
    graph.skip("motion_blur", open ? "nothing moves" : "motion_blur.enabled is off, or the shutter angle is 0");
    return picture;
  }
  const uvec2 size = picture.size();
  const float maxVelocity = settings.longest / 200 * static_cast<float>(size.y / motionVectors.view.partSize.y);

  const Image velocities = graph.image("streaks", size, Format::Rgba32ui);
  Pass pack = graph.pass("motion blur streaks");
  pack.fullscreen(
      shaders::packVelocity.with("HAS_MOTION", motionVectors.hasMotion()).with("SMOOTHED", motionVectors.smoothed),
      PackVelocityParams{motionVectors.read(pack), pack.read(picture), settings.shutterAngle / 720, maxVelocity},
      velocities);

  const auto addTiles = [&](const char* name, const gpu::Program& program, Image source, uint step) {
    const Image tiles = graph.image(name, divideUp(source.size(), uvec2(step)), Format::Rgba16f);
    Pass pass = graph.pass("motion blur tiles");
    pass.fullscreen(
        program,
        VelocityTileParams{pass.read(source), source.size(), static_cast<int>(maxVelocity) / VELOCITY_TILE + 1}, tiles);
    return tiles;
  };
  const Image blocks =
      addTiles("longest streaks of blocks", shaders::tileMax.with("FROM_PIXELS", true), velocities, TILE_MAX_STEP);
  const Image tileMax = addTiles("longest streaks", shaders::tileMax.with("FROM_PIXELS", false), blocks, TILE_MAX_STEP);
  const Image neighbourMax = addTiles("reaching streaks", shaders::neighbourMax, tileMax, 1);

  const Image blurred = graph.image("motion blurred", size, picture.format());
  Pass pass = graph.pass("motion blur");
  const GatherMotionBlurParams params{.velocities = pass.read(velocities),
                                      .tiles = pass.read(neighbourMax),
                                      .uvPerPixel = 1.0F / vec2(size),
                                      .maxSteps = static_cast<float>(settings.samples) / 2,
                                      .noiseOffset = frame.noiseOffset()};
  pass.fullscreen(shaders::gatherMotionBlur, params, blurred);
  return blurred;
}

}  // namespace kerare
