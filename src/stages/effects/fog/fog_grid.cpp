#include "stages/effects/fog/fog_grid.hpp"

#include <algorithm>
#include <cmath>

#include "scene/effect_bounds.hpp"

namespace kerare {
namespace {

/// Not by what is in view, so that the slices stay as the camera turns.
Box foggyPart(const FrameContext& frame, const LightSet& lights, Box part) {
  bool everywhere = false;
  frame.world.content().effects.of<Fog>().forEach([&](uint, const PlacedEffect& placed) {
    part.add(boundsOf(placed.as<Fog>(), placed.worldFromEffect));
    everywhere = everywhere || placed.as<Fog>().shape == Fog::Shape::Everywhere;
  });
  if (!everywhere && part.radius() > 0) return part;

  part.add(frame.surroundings);
  if (frame.surroundings.radius() == 0) part.add(Box{frame.view.eye - frame.focus, frame.view.eye + frame.focus});
  const double outlier = 16 * (farthestDistance(part, frame.view.eye) + frame.focus);
  for (const auto* lamps : {&lights.locals, &lights.unseen}) {
    for (const ActiveLight& lamp : *lamps) {
      const double glow = std::min(lamp.range, frame.focus / 2);
      if (glm::distance(lamp.position, frame.view.eye) < outlier)
        part.add(Box{lamp.position - glow, lamp.position + glow});
    }
  }
  return part;
}

double powerOfTwoNear(double value) { return std::exp2(std::round(std::log2(value))); }

}  // namespace

GpuFogGrid fitFogGrid(const FrameContext& frame, const FogSettings& settings, const LightSet& lights,
                      const Box& particleFog, uint largestSide) {
  const Viewpoint& view = frame.view;
  const Box part = foggyPart(frame, lights, particleFog);
  // The ends move in steps, since the history is blurred each time that they do.
  const double step = powerOfTwoNear(std::max(part.radius(), 1e-12)) / 4;
  const double nearest = std::max(glm::distance(part.center(), view.eye) - 1.5 * part.radius(), 0.0);
  const double aside = glm::length(view.uncropped().reach());
  const double minimum = view.perspective ? nearest / std::hypot(1.0, aside) : std::max(nearest - aside, 0.0);
  double end = (std::floor(farthestDistance(part, view.eye) / step) + 1) * step;
  if (settings.distance > 0) end = std::min(end, static_cast<double>(settings.distance));
  const double start = std::min(std::floor(minimum / step) * step, 0.999 * end);
  const double span = end - start;
  const double scale =
      view.perspective ? start + powerOfTwoNear(std::clamp(frame.focus, span / 4096, span / 4)) : 8 * span;

  // A froxel is at least two pixels wide, and all slices fit one image.
  const uint slices = 1 + settings.slices + FOG_TAIL;
  const vec2 pixels = vec2(frame.outputSize) * frame.renderScale;
  const float side = std::max(std::max(pixels.x, pixels.y) / static_cast<float>(settings.resolution), 2.0F);
  const uvec2 cells = glm::clamp(uvec2(glm::round(pixels / side)), uvec2(1), uvec2(largestSide, largestSide / slices));
  return {.size = {cells, slices},
          .start = static_cast<float>(start),
          .end = static_cast<float>(end),
          .scale = static_cast<float>(scale),
          .slicesPerOctave = static_cast<float>(settings.slices / std::log2(1 + span / scale))};
}

}  // namespace kerare
