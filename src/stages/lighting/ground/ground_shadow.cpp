#include "stages/lighting/ground/ground_shadow.hpp"

#include <algorithm>

#include "services/rays/ray_scene.hpp"
#include "shaderlib/list_dispatch.h"
#include "shaders.hpp"

namespace kerare {
namespace {

constexpr uint groundRaysAtOnce = 1U << 20U;

dvec3 middleOfFloor(const Box& standing) { return {standing.center().x, standing.low.y, standing.center().z}; }

/// The scene's footprint, and the way to where each strong, small light throws its top.
Box coreOfShadow(const Box& standing, const GroundLight& light) {
  constexpr double longestThrow = 3;
  constexpr float widestSpread = 0.02F;
  Box core = standing;
  for (const GpuGroundSample& sample : light.samples) {
    if (sample.weight == 0 || sample.spread > widestSpread || sample.towards.y <= 0) continue;
    for (int i = 0; i < 8; ++i) {
      const dvec3 corner = standing.corner(i);
      const dvec3 toLight =
          dvec3(sample.towards) - (sample.lamp == GROUND_FAR_LIGHT ? dvec3(0) : corner - middleOfFloor(standing));
      const dvec3 away(-toLight.x, 0, -toLight.z);
      const double rise = std::max({toLight.y, glm::length(away) / longestThrow, 1e-30});
      core.add(corner + away * ((corner.y - standing.low.y) / rise));
    }
  }
  return core;
}

GroundPatch patchUnder(const Box& standing, const GroundLight& light, const GroundSettings& settings) {
  const double height = std::max(standing.high.y - standing.low.y, standing.radius() / 8);
  GroundPatch patch{
      .standing = standing, .core = coreOfShadow(standing, light), .reach = height * double{settings.reach}};
  const dvec2 extent = 2.0 * (dvec2(patch.core.halfSize().x, patch.core.halfSize().z) + patch.reach);
  // The outermost texels stay clear.
  patch.texelSize = std::max(extent.x, extent.y) / (settings.resolution - 2);
  patch.size = glm::min(roundUp(uvec2(extent / patch.texelSize) + 3U, uvec2(16)), settings.resolution);
  const dvec2 half = dvec2(patch.size) * (patch.texelSize / 2);
  patch.corner = middleOfFloor(patch.core) - dvec3(half.x, 0, half.y);
  return patch;
}

bool anyCastsNoShadow(const Content& content) {
  bool any = false;
  content.instances.forEach(
      [&](uint, const Instance& instance) { any = any || (instance.visible && !instance.castsShadows); });
  return any;
}

void addSoftening(Graph& graph, const GroundPatch& patch, Image bands, Image map) {
  const auto inTexels = [&](dvec3 point) {
    return vec2(dvec2(point.x - patch.corner.x, point.z - patch.corner.z) / patch.texelSize);
  };
  const Image across = graph.image("ground bands across", patch.size, bands.format());
  for (const bool last : {false, true}) {
    Pass pass = graph.pass("soften ground shadow");
    const SoftenGroundParams params{1.0F / vec2(patch.size), inTexels(patch.core.low), inTexels(patch.core.high),
                                    static_cast<float>(patch.reach / patch.texelSize),
                                    pass.read(last ? across : bands)};
    pass.fullscreen(shaders::softenGround.with("LAST", last), params, last ? map : across);
  }
}

}  // namespace

Image GroundShadow::addBands(const Frame& frame, const RayScene& rays) const {
  Graph& graph = frame.graph;
  const uvec2 size = patch_.size;
  // Rays start just under the floor, and so meet what lies flat on it.
  const dvec3 slack(patch_.texelSize / 64);
  const dvec3 corner = patch_.corner - dvec3(0, slack.y, 0);
  const vec3 middle = middleOfFloor(patch_.standing) - corner;
  GroundRaysParams params{.corner = corner - rays.scene().anchor,
                          .low = patch_.standing.low - slack - corner,
                          .high = patch_.standing.high + slack - corner,
                          .texelSize = static_cast<float>(patch_.texelSize),
                          .farLux = light_.farLux,
                          .raysPerTexel = frame.settings<GroundSettings>().rays,
                          .solidOnly = anyCastsNoShadow(frame.world.content()) ? 1U : 0U,
                          .width = size.x};
  for (GpuGroundLamp lamp : light_.lamps) {
    lamp.position += middle;
    params.lamps[params.lampCount++] = lamp;
  }
  std::vector<GpuGroundSample> aims = light_.samples;
  for (GpuGroundSample& aim : aims) aim.towards += aim.lamp == GROUND_FAR_LIGHT ? vec3(0) : middle;
  const Buffer samples = graph.upload("ground light", gpu::bytesOf(aims));

  const uint raysInARow = size.x * params.raysPerTexel;
  const uint rowsAtOnce = std::clamp(groundRaysAtOnce / raysInARow, 1U, size.y);
  const RayBuffers buffers = rays.buffers(graph, "ground rays", raysInARow * rowsAtOnce, RayQuery::Nearest);
  const Image bands = graph.image("ground bands", size, Format::Rgba16f);
  for (params.firstRow = 0; params.firstRow < size.y; params.firstRow += rowsAtOnce) {
    params.rows = std::min(rowsAtOnce, size.y - params.firstRow);
    Pass aim = graph.pass("aim ground rays");
    params.samples = aim.read(samples);
    params.rays = aim.write(buffers.rays);
    aim.dispatch(shaders::aimGroundRays, params, groupsForList(size.x * params.rows));
    rays.addTrace(graph, {"trace ground rays", buffers, raysInARow * params.rows});

    Pass sort = graph.pass("sort ground hits");
    params.samples = sort.read(samples);
    params.hits = sort.read(buffers.results);
    sort.fullscreen(shaders::sortGroundHits, params, Canvas{{bands}, {{0, params.firstRow}, {size.x, params.rows}}});
  }
  return bands;
}

Image GroundShadow::add(const Frame& frame, const GroundInputs& inputs, const Box& standing) {
  const auto& settings = frame.settings<GroundSettings>();
  const Content& content = frame.world.content();
  GroundLight light = sampleGroundLight({inputs.lights, content.environment(), inputs.sky, middleOfFloor(standing),
                                         settings.rays * GROUND_PATTERN * GROUND_PATTERN});
  const GroundPatch patch = patchUnder(standing, light, settings);
  const bool holds = map_ && patch == patch_ && light == light_ && content.proceduralStamp == proceduralStamp_ &&
                     content.instances.changesSince(instances_).empty() &&
                     content.materials.changesSince(materials_).empty();
  if (!map_ || patch.size != patch_.size) map_ = frame.graph.device().createImage({patch.size, Format::R16f});
  const Image map = frame.graph.import("ground shadow", map_);
  if (holds) return map;

  patch_ = patch;
  light_ = std::move(light);
  instances_ = content.instances;
  materials_ = content.materials;
  proceduralStamp_ = content.proceduralStamp;
  addSoftening(frame.graph, patch_, addBands(frame, inputs.rays()), map);
  return map;
}

}  // namespace kerare
