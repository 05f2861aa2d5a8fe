#include "stages/effects/shafts/shafts.hpp"

#include <algorithm>

#include "frame/camera/background.hpp"
#include "shaders.hpp"
#include "stages/effects/shafts/params.h"

namespace kerare {
namespace {

bool hasShaft(const ActiveLight& active) { return active.light->shaft.mie + active.light->shaft.rayleigh > 0; }

std::vector<GpuShaft> listShafts(const LightSet& lights) {
  // Molecules scatter as the inverse fourth power of the wavelength.
  const vec3 ratios = 550.0F / vec3(680, 550, 440);
  const vec3 tint = ratios * ratios * ratios * ratios;
  std::vector<GpuShaft> shafts;
  for (uint i = 0; i < lights.locals.size(); ++i) {
    const Light::Shaft& shaft = lights.locals[i].light->shaft;
    if (hasShaft(lights.locals[i])) shafts.push_back({tint * shaft.rayleigh, shaft.mie, shaft.anisotropy, i});
  }
  return shafts;
}

Image marchShafts(const Frame& frame, const ShaftJob& job, gpu::Rect area, float farthest) {
  Graph& graph = frame.graph;
  const auto& settings = frame.settings<ShaftSettings>();
  if (!settings.enabled || job.submerged || !hasShafts(job.lights)) return {};
  const std::vector<GpuShaft> shafts = listShafts(job.lights);
  const Buffer list = shafts.empty() ? Buffer() : graph.upload("shaft list", gpu::bytesOf(shafts));
  const Image marched = graph.image("shafts", divideUp(frame.view.size, uvec2(2)), Format::Rgba16f);
  const uvec2 low = area.origin / 2U;
  const uvec2 high = glm::min((area.origin + area.size) / 2U + 2U, marched.size());

  Pass march = graph.pass("march shafts");
  const MarchShaftsParams params{.air = job.air.read(march, frame),
                                 .shafts = march.read(list),
                                 .fog = job.fog.read(march),
                                 .depth = march.read(job.depth),
                                 .count = static_cast<uint>(shafts.size()),
                                 .steps = settings.steps,
                                 .noiseOffset = frame.noiseOffsetOr(0.5F, 0.5) / 4,
                                 .depthUnit = static_cast<float>(frame.focus),
                                 .farthest = farthest};
  const uint features =
      LIGHT_SPOT | LIGHT_PROFILE | LIGHT_PROJECTION | LIGHT_SHADOW | LIGHT_SHADOW_CUBE | LIGHTING_TINTED_SHADOWS;
  march.fullscreen(job.air.program(shaders::marchShafts, features).with("FOGGED", job.fog), params,
                   Canvas{{marched}, {low, high - low}});
  return marched;
}

}  // namespace

bool hasShafts(const LightSet& lights) {
  return std::ranges::any_of(lights.locals, hasShaft) || std::ranges::any_of(lights.unseen, hasShaft);
}

std::function<Image(gpu::Rect, float)> shaftsUpToADepth(const Frame& frame, const ShaftJob& job) {
  return [&frame, &job](gpu::Rect area, float depth) { return marchShafts(frame, job, area, depth); };
}

Image addShafts(const Frame& frame, const ShaftJob& job, Image color) {
  Graph& graph = frame.graph;
  const auto& settings = frame.settings<ShaftSettings>();
  const Image marched = marchShafts(frame, job, {.size = color.size()}, SKY_DEPTH);
  if (!marched) {
    graph.skip("shafts",
               settings.enabled ? "no light has a shaft, or the eye is under water" : "shafts.enabled is off");
    return color;
  }
  const auto depthUnit = static_cast<float>(frame.focus);
  Pass add = graph.pass("add shafts");
  add.fullscreen(shaders::addShafts.with("HAS_SKY", frame.settings<BackgroundSettings>().showsSky()),
                 AddShaftsParams{add.read(marched), add.read(job.depth), ivec2(marched.size()) - 1, depthUnit},
                 {{{color, gpu::Load::Keep}}}, gpu::Blend::Over);
  return color;
}

}  // namespace kerare
