#include "stages/camera/exposure/exposure.hpp"

#include <algorithm>

#include "frame/camera/bent_lens.hpp"
#include "frame/camera/exposure_guess.hpp"
#include "shaders.hpp"
#include "stages/camera/exposure/params.h"

namespace kerare {
namespace {

struct MeteringMask : HeldImage {};

}  // namespace

Buffer addExposure(const Frame& frame, const Metered& picture) {
  Graph& graph = frame.graph;
  const auto& settings = frame.settings<ExposureSettings>();
  const auto& [color, unlit] = picture;
  if (!settings.automatic) {
    graph.skip("exposure", "exposure.auto is off");
    return {};
  }
  if (frame.role.gain) return graph.import("gain", frame.role.gain);
  const bool adapt = !frame.role.still && frame.role.age > 0;
  const Image mask = frame.viewState<MeteringMask>().add(graph, frame.uploader, settings.mask, Format::Rgba8);
  const float low = std::min(settings.lowPercentile, settings.highPercentile - 1);
  const vec2 rates(settings.brightenRate, settings.darkenRate);

  // The host hears of the exposure some frames late, so it adapts here.
  const auto [gain, previous] = graph.history("gain", sizeof(float));
  const bool carries = adapt && previous && frame.role.keepsGain;
  const Calibration* lens = frame.role.lens;
  Pass pass = graph.pass("meter");
  const MeterParams params{.gain = pass.write(gain),
                           .previousGain = carries ? pass.read(previous) : 0,
                           .color = pass.read(color),
                           .mask = pass.read(mask),
                           .unlit = pass.read(unlit),
                           .outdoorUnit = frame.world.content().environment().sky ? 1 / frame.preExposure : 0,
                           .grid = glm::min(color.size(), uvec2(160, 96)),
                           .percentiles = vec2(low, settings.highPercentile) / 100.0F,
                           .compensation = std::exp2(settings.compensation),
                           .fixedGain = isLightKnown(frame) ? 1 / frame.preExposure : 0,
                           .adaptation = adapt ? 1.0F - glm::exp(-rates * frame.timeStep) : vec2(1),
                           .carry = carries ? frame.previousPreExposure / frame.preExposure : 0,
                           .lens = lens != nullptr ? gpuLensOf(*lens, uvec2(1)) : GpuBentLens{},
                           .bentSize = lens != nullptr ? vec2(lens->size) : vec2(0)};
  pass.dispatch(shaders::meter.with("METERING", settings.metering)
                    .with("MASKED", mask)
                    .with("UNLIT", unlit)
                    .with("BENT", lens != nullptr),
                params, uvec2(1));
  return gain;
}

}  // namespace kerare
