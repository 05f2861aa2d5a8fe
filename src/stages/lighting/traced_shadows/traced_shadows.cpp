#include "stages/lighting/traced_shadows/traced_shadows.hpp"

#include <algorithm>

#include "shaderlib/list_dispatch.h"
#include "shaders.hpp"
#include "stages/lighting/traced_shadows/params.h"

namespace kerare {
namespace {

constexpr uint pixelsInABand = 1U << 18U;

ShadowRaysParams describeLamps(const RayScene& rays, const LightSet& lights, const Lighting& lighting) {
  ShadowRaysParams params{};
  const auto describe = [&](const ActiveLight& active, TracedLamp lamp) {
    params.lamps[active.channel - 1] = lamp;
    params.lampCount = std::max(params.lampCount, active.channel);
  };
  for (uint i = 0; i < lights.suns.size(); ++i) {
    params.suns[i] = lighting.lights.constants.suns[i];
    if (lights.suns[i].channel != 0) describe(lights.suns[i], {.sun = i, .size = params.suns[i].tanRadius});
  }
  for (uint i = 0; i < lights.locals.size(); ++i) {
    const ActiveLight& active = lights.locals[i];
    if (active.channel == 0) continue;
    const Light& light = *active.light;
    const bool flat = light.type == Light::Type::Rectangle;
    const float size = flat || light.type == Light::Type::Capsule
                           ? (light.width + (flat ? light.height : 2 * light.radius)) / 4
                           : light.radius;
    const auto bias = static_cast<float>(rays.shadowRayBiasAt(active.position));
    describe(active, {NO_HIT, i, std::max(bias, flat ? 0 : light.radius), size});
  }
  return params;
}

Image addPenumbrae(Graph& graph, const FrameContext& frame, const RayScene& rays, const Lighting& lighting,
                   ShadowRaysParams common) {
  const uvec2 size = frame.view.size;
  const uvec2 padded = roundUp(size, uvec2(SHADOW_TILE));
  const uint bandRows = roundUp<uint>(divideUp(size.y, divideUp(size.x * size.y, pixelsInABand)), SHADOW_TILE);
  const RayBuffers buffers =
      rays.buffers(graph, "shadow rays", common.lampCount * padded.x * bandRows, RayQuery::Nearest);
  const Image penumbrae = graph.image("penumbrae", size, Format::Rgba16f);
  common.view = frame.view.gpu();
  common.eye = frame.view.eye - rays.scene().anchor;
  common.tilesInARow = static_cast<int>(padded.x) / SHADOW_TILE;
  for (uint firstRow = 0; firstRow < size.y; firstRow += bandRows) {
    const uint rows = std::min(bandRows, size.y - firstRow);
    ShadowRaysParams params = common;
    params.firstRow = static_cast<int>(firstRow);
    params.rows = static_cast<int>(rows);
    params.blockSize = padded.x * roundUp<uint>(rows, SHADOW_TILE);

    Pass aim = graph.pass("aim shadow rays");
    params.lights = aim.read(lighting.lights.list);
    params.rays = aim.write(buffers.rays);
    params.gbuffer = lighting.gbuffer.read(aim);
    params.noise = lighting.noise.read(aim);
    const uint kinds = lighting.lights.features & (LIGHT_LOCAL | LIGHT_SPOT | LIGHT_RECTANGLE | LIGHT_CAPSULE);
    aim.dispatch(shaders::aimShadowRays.with("FEATURES", kinds), params, groupsForList(params.blockSize));
    rays.addTrace(graph, {"trace shadows", buffers, params.lampCount * params.blockSize, true});

    Pass find = graph.pass("find penumbrae");
    params.rays = find.read(buffers.rays);
    params.hits = find.read(buffers.results);
    params.gbuffer = lighting.gbuffer.read(find);
    find.fullscreen(shaders::findPenumbrae, params, Canvas{{penumbrae}, {{0, firstRow}, {size.x, rows}}});
  }
  return penumbrae;
}

}  // namespace

LightSet chooseTracedShadows(const Frame& frame, LightSet lights) {
  const uint count = frame.settings<TracedShadowSettings>().lights;
  std::vector<std::pair<double, ActiveLight*>> candidates;
  candidates.reserve(lights.suns.size() + lights.locals.size());
  for (ActiveLight& sun : lights.suns) candidates.emplace_back(peakIntensity(sun), &sun);
  for (ActiveLight& local : lights.locals) {
    const dvec3 offset = local.position - frame.view.eye;
    candidates.emplace_back(peakIntensity(local) / (glm::dot(offset, offset) + frame.focus * frame.focus / 4), &local);
  }
  std::erase_if(candidates, [](const auto& candidate) { return !candidate.second->light->castsShadows; });
  std::ranges::stable_sort(candidates, std::greater(), [](const auto& candidate) { return candidate.first; });
  for (uint i = 0; i < count && i < candidates.size(); ++i) {
    candidates[i].second->channel = i + 1;
    candidates[i].second->mapped = lights.lightAir || frame.world.materials().transparentFlags() != 0 ||
                                   !frame.world.materials().profiles().empty() ||
                                   frame.world.content().hairs.size() > 0;
  }
  return lights;
}

Image addTracedShadows(const Frame& frame, const Rays& traced, const LightSet& lights, const Lighting& lighting) {
  Graph& graph = frame.graph;
  if (!traced) {
    graph.skip("traced_shadows", "rays.shadows is 0, or the scene is empty");
    return {};
  }
  const RayScene& rays = *traced.scene;
  ShadowRaysParams lamps = describeLamps(rays, lights, lighting);
  lamps.lodErrors = frame.lodErrors;
  if (lamps.lampCount == 0) {
    graph.skip("traced_shadows", "no light in view casts a traced shadow");
    return {};
  }
  const Image penumbrae = addPenumbrae(graph, frame, rays, lighting, lamps);
  Image widest;
  Image lit;
  const auto paramsFor = [&](Pass& pass) {
    // The more frames are averaged, the less each needs to be blurred.
    return SoftenShadowsParams{frame.view.gpu(),
                               lighting.gbuffer.read(pass),
                               lighting.noise.read(pass),
                               pass.read(penumbrae),
                               pass.read(widest),
                               pass.read(lit),
                               0.9F * std::pow(static_cast<float>(frame.samples), -0.3F)};
  };
  const uvec2 tiles = divideUp(frame.view.size, uvec2(SHADOW_TILE));
  for (const bool spread : {false, true}) {
    Pass pass = graph.pass("classify shadows");
    const SoftenShadowsParams params = paramsFor(pass);
    widest = graph.image("widest penumbra", tiles, Format::Rgba16f);
    lit = graph.image("lit tiles", tiles, Format::Rgba8);
    pass.fullscreen(shaders::classifyShadows.with("SPREAD", spread), params, Canvas{{widest, lit}});
  }
  const Image visibility = graph.image("traced shadows", frame.view.size, Format::Rgba8);
  Pass pass = graph.pass("soften shadows");
  pass.fullscreen(shaders::softenShadows, paramsFor(pass), visibility);
  return visibility;
}

}  // namespace kerare
