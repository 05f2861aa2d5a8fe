#include "stages/camera/motion_blur/motion_blur.hpp"

#include "shaders.hpp"
#include "stages/camera/motion_blur/params.h"

namespace kerare {

Image addMotionBlur(const Frame& frame, const Tracking& tracking, Image picture) {
  if (!picture) return picture;
  Graph& graph = frame.graph;
  const auto& settings = frame.settings<MotionBlurSettings>();
  const bool open = settings.enabled && settings.shutterAngle > 0;
  if (!open || !tracking.anythingMoves()) {
    graph.skip("motion_blur", open ? "nothing moves" : "motion_blur.enabled is off, or the shutter angle is 0");
    return picture;
  }
  const uvec2 size = picture.size();
  const float reach = settings.longest / 200 * static_cast<float>(size.y);

  const Image streaks = graph.image("streaks", size, Format::Rgba32ui);
  Pass pack = graph.pass("motion blur streaks");
  pack.fullscreen(shaders::packStreaks.with("HAS_MOTION", tracking.hasMotion()).with("SMOOTHED", tracking.smoothed),
                  PackStreaksParams{tracking.read(pack), pack.read(picture), settings.shutterAngle / 720, reach},
                  streaks);

  const auto addTiles = [&](const char* name, const gpu::Program& program, Image source, uint step) {
    const Image tiles = graph.image(name, divideUp(source.size(), uvec2(step)), Format::Rgba16f);
    Pass pass = graph.pass("motion blur tiles");
    pass.fullscreen(
        program, StreakTileParams{pass.read(source), source.size(), static_cast<int>(reach) / STREAK_TILE + 1}, tiles);
    return tiles;
  };
  const Image blocks =
      addTiles("longest streaks of blocks", shaders::longestStreak.with("FROM_PIXELS", true), streaks, STREAK_STEP);
  const Image longest =
      addTiles("longest streaks", shaders::longestStreak.with("FROM_PIXELS", false), blocks, STREAK_STEP);
  const Image reaching = addTiles("reaching streaks", shaders::reachingStreak, longest, 1);

  const Image blurred = graph.image("motion blurred", size, picture.format());
  Pass pass = graph.pass("motion blur");
  const GatherStreaksParams params{.streaks = pass.read(streaks),
                                   .tiles = pass.read(reaching),
                                   .uvPerPixel = 1.0F / vec2(size),
                                   .mostSteps = static_cast<float>(settings.samples) / 2,
                                   .noiseOffset = static_cast<float>(glm::fract(frame.index * std::numbers::phi))};
  pass.fullscreen(shaders::gatherStreaks, params, blurred);
  return blurred;
}

}  // namespace kerare
