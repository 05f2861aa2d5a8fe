#include "stages/output/upscale/upscale.hpp"

#include <algorithm>
#include <cmath>

#include "shaders.hpp"
#include "stages/output/upscale/params.h"

namespace kerare {
namespace {

/// The median of three ignores a lone slow frame, such as one that compiled a shader.
constexpr std::size_t judgedFrames = 3;

}  // namespace

float automaticScale(uvec2 outputSize) {
  constexpr float fewestRows = 480;
  return std::clamp(fewestRows / static_cast<float>(std::min(outputSize.x, outputSize.y)), 2.0F / 3, 1.0F);
}

float DynamicResolution::scale(const ResolutionSettings& settings) {
  // Each change reallocates the targets and softens the history, so a frame may be a little early without one.
  constexpr double earliest = 0.8;
  constexpr double aim = 0.92;
  float wanted = settings.frameTime > 0 ? scale_ : settings.greatestScale();
  if (settings.frameTime > 0 && times_.size() == judgedFrames) {
    std::vector<double> sorted = times_;
    std::ranges::sort(sorted);
    const double load = std::max(sorted[judgedFrames / 2] / static_cast<double>(settings.frameTime), 1e-3);
    // Time goes with the number of pixels. What does not makes this fall short, and the next step makes up for it.
    if (load > 1 || load < earliest) wanted *= static_cast<float>(std::sqrt(aim / load));
  }
  wanted = std::min(std::max(wanted, settings.minScale), settings.greatestScale());
  if (wanted != scale_) times_.clear();
  return scale_ = wanted;
}

void DynamicResolution::took(double milliseconds) {
  if (times_.size() == judgedFrames) times_.erase(times_.begin());
  times_.push_back(milliseconds);
}

Image addUpscale(const Frame& frame, Image picture) {
  Graph& graph = frame.graph;
  const uvec2 size = frame.outputSize;
  if (picture.size() == size) {
    graph.skip("upscale",
               frame.upscalesOverTime ? "TAA has enlarged the picture" : "the picture is rendered at its full size");
    return picture;
  }
  const Image enlarged = graph.image("enlarged", size, picture.format());
  Pass pass = graph.pass("upscale");
  const vec2 sourceSize(picture.size());
  // Half floats are fine enough for bytes, and a CPU only emulates them.
  const gpu::Capabilities& device = graph.device().capabilities();
  const bool inHalves = device.halfFloats && !device.isCpu && frame.outputFormat == PixelFormat::Srgb8;
  pass.fullscreen(inHalves ? shaders::upscaleInHalves : shaders::upscale,
                  UpscaleParams{pass.read(picture), sourceSize / vec2(size), 1.0F / sourceSize}, enlarged);
  return enlarged;
}

}  // namespace kerare
