#include "stages/geometry/wetness/wetness.hpp"

#include <cmath>

#include "core/convert.hpp"
#include "frame/light/light_packing.hpp"
#include "shaderlib/lattice_noise.hpp"
#include "shaders.hpp"
#include "stages/geometry/wetness/params.h"

namespace kerare {
namespace {

/// The height below which this fraction of the shader's terrain lies. That is a sum of noises, and so close to normal,
/// which in turn is close to logistic.
float waterLevelFor(float fraction) {
  constexpr float deviation = 0.144F;
  return glm::clamp(0.5F + deviation / 1.6F * std::log((fraction + 1e-20F) / (1 - fraction + 1e-20F)), -1.0F, 2.0F);
}

}  // namespace

const PlacedEffect* findWetness(const Frame& frame) {
  if (!frame.settings<WetnessSettings>().enabled) return nullptr;
  const PlacedEffect* latest = nullptr;
  frame.world.content().effects.of<Wetness>().forEach([&](uint, const PlacedEffect& placed) {
    if (latest == nullptr || placed.identity > latest->identity) latest = &placed;
  });
  if (latest == nullptr || frame.surroundings.radius() == 0) return nullptr;
  const auto& wetness = latest->as<Wetness>();
  return wetness.amount + wetness.puddles + wetness.streaks > 0 ? latest : nullptr;
}

LightSet rainAsLight(const PlacedEffect& wetness) {
  static const Light sun{.type = Light::Type::Sun};
  return {.suns = {{.light = &sun, .axes = lookAlong(toGlm(wetness.as<Wetness>().direction))}}, .readOutOfView = true};
}

float dropsOnWater(const Frame& frame) {
  const PlacedEffect* found = findWetness(frame);
  if (found == nullptr) return 0;
  const auto& wetness = found->as<Wetness>();
  return frame.hasWater() || wetness.puddles > 0 ? wetness.ripples : 0;
}

Rain describeRain(const Frame& frame, const Shadows& rainOcclusion, const Ripples& ripples) {
  const PlacedEffect* found = findWetness(frame);
  if (found == nullptr || rainOcclusion.maps.empty()) return {};
  const PlacedEffect& wetness = *found;
  constexpr double runningCellsPerSecond = 3;
  const auto& wet = wetness.as<Wetness>();
  const double unit = std::max(glm::length(dvec3(wetness.worldFromEffect[0])), 1e-12);
  const dvec3 eye = (frame.view.eye - dvec3(wetness.worldFromEffect[3])) / unit;
  const dvec2 ground(eye.x, eye.z);
  const auto puddleSize = static_cast<double>(wet.puddleSize);
  const dvec3 streakCells(STREAK_CELLS_ACROSS, STREAK_CELLS_ALONG, STREAK_CELLS_ACROSS);

  const GpuRain constants{.sun = packSun(rainAsLight(wetness).suns[0], rainOcclusion.suns[0], frame.view.eye),
                          .unit = static_cast<float>(unit),
                          .amount = wet.amount,
                          .streaks = wet.streaks,
                          .waterLevel = waterLevelFor(wet.puddles),
                          .puddleCellsPerMetre = static_cast<float>(1 / (unit * puddleSize)),
                          .ripplesPerMetre = static_cast<float>(1 / (unit * ripples.side)),
                          .puddleOffset = noiseOffset(dvec3(ground / puddleSize, 0)),
                          .rippleOffset = glm::fract(ground / ripples.side),
                          .streakOffset = noiseOffset(eye * streakCells),
                          .flow = noiseOffset(dvec3(frame.world.content().time * runningCellsPerSecond)).x};
  return {frame.graph.upload("shadow maps", gpu::bytesOf(rainOcclusion.maps)), rainOcclusion.sunAtlas, ripples.slopes,
          WaterBoxes::about(frame.graph, frame.world.content().outdoors.get(), frame.view.eye), constants};
}

GBuffer addWetness(const Frame& frame, const Rain& rain, const GBuffer& dry) {
  Graph& graph = frame.graph;
  if (rain.features() == 0) {
    graph.skip("wetness", frame.settings<WetnessSettings>().enabled ? "the scene is dry" : "wetness.enabled is off");
    return dry;
  }
  const GBuffer gbuffer = dry.decorated(graph, "wet surface");
  Pass pass = graph.pass("wet surfaces");
  const float noise = frame.noiseOffsetOr(-1);
  pass.fullscreen(shaders::wetSurfaces.with("RAIN", rain.features()),
                  WetParams{rain.read(pass), frame.view.gpu(), dry.read(pass), noise}, gbuffer.surface);
  return gbuffer;
}

}  // namespace kerare
