#include "stages/effects/ripples/ripples.hpp"

#include <cmath>
#include <utility>

#include "shaders.hpp"
#include "stages/effects/ripples/params.h"

namespace kerare {
namespace {

constexpr double rippleStepsPerSecond = 60;
const double rippleTexel = RippleStage::waveSpeed / rippleStepsPerSecond / static_cast<double>(RIPPLE_SPEED);

// Waves add up, so the rain can fall on two fields by turns. Each is wiped as its turn begins, when damping has left 3%
// of its last drop. So no step depends on what was more than two turns ago.
constexpr std::int64_t ripplePhaseSteps = 64;

std::int64_t startOfPhase(std::int64_t step) { return step & ~(ripplePhaseSteps - 1); }

void addRippleStep(Graph& graph, std::int64_t step, float drops, Image from, Image to) {
  const vec2 rained = (step & ripplePhaseSteps) == 0 ? vec2(1, 0) : vec2(0, 1);
  const double cell = RIPPLE_CELL * rippleTexel;
  const auto seed = static_cast<uint>(step);
  Pass pass = graph.pass("step ripples");
  const StepRipplesParams params{.heights = pass.read(from),
                                 .kept = step == startOfPhase(step) ? 1.0F - rained : vec2(1),
                                 .rained = rained,
                                 .firstCell = (uvec2(0xc13fa9a9U, 0x91e10da5U) * seed) >> 24U,
                                 .chance = drops * static_cast<float>(cell * cell / rippleStepsPerSecond),
                                 .seed = seed};
  pass.fullscreen(shaders::stepRipples.with("CALM", !from), params, to);
}

}  // namespace

Ripples RippleStage::add(Graph& graph, double time, float drops) {
  if (drops == 0) {
    graph.skip("ripples", "no rain falls on water");
    *this = {};
    return {};
  }
  for (gpu::ImageRef& image : heights_) {
    if (!image) image = graph.device().createImage({uvec2(RIPPLE_SIDE), Format::Rgba32f});
  }
  Image latest = graph.import("ripple heights", heights_[0]);
  Image other = graph.import("ripple heights", heights_[1]);

  const double steps = std::fmod(time * rippleStepsPerSecond, 0x1p32);
  const auto wanted = static_cast<std::int64_t>(std::ceil(steps));
  const std::int64_t earliest = startOfPhase(wanted) - ripplePhaseSteps;
  if (step_ && (*step_ < earliest || *step_ > wanted)) step_.reset();
  while (step_ != wanted) {
    const std::int64_t next = step_ ? *step_ + 1 : earliest;
    addRippleStep(graph, next, drops, step_ ? latest : Image(), other);
    std::swap(latest, other);
    std::swap(heights_[0], heights_[1]);
    step_ = next;
  }

  const Image slopes = graph.image("ripple slopes", uvec2(RIPPLE_SIDE), Format::Rg16f);
  Pass pass = graph.pass("ripple slopes");
  pass.fullscreen(shaders::rippleSlopes,
                  RippleSlopesParams{pass.read(latest), static_cast<float>(steps - std::ceil(steps) + 1)}, slopes);
  return {slopes, RIPPLE_SIDE * rippleTexel};
}

}  // namespace kerare
