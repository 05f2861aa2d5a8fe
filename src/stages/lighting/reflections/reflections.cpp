#include "stages/lighting/reflections/reflections.hpp"

#include <bit>

#include "services/tiles/tiles.hpp"
#include "stages/lighting/reflections/params.h"

namespace kerare {
namespace {

constexpr uint maxReflectionBlurs = 2;

Buffer addReflectingTiles(Graph& graph, const SurfaceGuide& guide) {
  const uvec2 tiles = divideUp(guide.size(), uvec2(TILE_SIDE));
  const Buffer list = graph.buffer("reflecting tiles", sizeof(uint) * (4 + tiles.x * tiles.y));
  graph.pass("upload").upload(list, gpu::bytesOfValue(uvec4(0, 1, 0, 0)));
  Pass pass = graph.pass("list reflecting tiles");
  pass.dispatch(shaders::listReflectingTiles, ListTilesParams{pass.write(list), guide.read(pass)},
                divideUp(tiles, uvec2(8)));
  return list;
}

GpuHiZ hiZLayout(uvec2 size, gpu::Address values) {
  return {values, divideUp(size.x, 2U), 2 * std::bit_ceil(divideUp(size.y, 2U))};
}

Buffer addHiZ(Graph& graph, const Viewpoint& view, Image depth) {
  const GpuHiZ layout = hiZLayout(view.size, 0);
  const Buffer pyramid = graph.buffer("nearness pyramid", sizeof(float) * layout.pitch * (layout.tall + HI_Z_LEVELS));
  uvec2 size = view.size;
  for (int level = 1; level < HI_Z_LEVELS; level += 2) {
    Pass pass = graph.pass("nearness pyramid");
    const ReduceHiZParams params{hiZLayout(view.size, pass.write(pyramid)), pass.read(depth),
                                 view.perspective ? 1U : 0U, size, level};
    size = divideUp(size, uvec2(4));
    pass.dispatch(shaders::reduceHiZ.with("FROM_DEPTH", level == 1), params, divideUp(size, uvec2(16, 8)));
  }
  return pyramid;
}

/// Whether any material is smooth enough.
bool mayReflect(const World& world, const ReflectionSettings& settings) {
  return world.materials().minRoughness() < settings.roughest;
}

}  // namespace

bool hasReflections(const Frame& frame, const GBuffer& gbuffer) {
  const auto& settings = frame.settings<ReflectionSettings>();
  // Decals and rain may make any surface smooth.
  return settings.enabled && !frame.surroundings.empty() && (gbuffer.bareSurface || mayReflect(frame.world, settings));
}

Reflections addReflections(const Frame& frame, const Lighting& lighting, Image motion,
                           const std::function<Image()>& shadeWithout) {
  Graph& graph = frame.graph;
  const auto& settings = frame.settings<ReflectionSettings>();
  if (!hasReflections(frame, lighting.gbuffer)) {
    graph.skip("reflections", settings.enabled ? "no material is smooth enough" : "reflections.enabled is off");
    return {};
  }
  const auto& denoise = frame.settings<DenoiseSettings>();
  const History<Image> color = graph.history("color", frame.view.size, frame.colorFormat, Resized::Keep);
  const bool isPrevious = static_cast<bool>(color.previous);
  const Image mirrored = isPrevious ? color.previous : shadeWithout();
  const SurfaceGuide guide =
      addGuide(graph, frame, "reflection ", lighting.gbuffer, {}, frame.role.still ? 1 : 2, settings.roughest);
  const Buffer tiles = addReflectingTiles(graph, guide);
  const Buffer pyramid = addHiZ(graph, frame.view, lighting.gbuffer.depth);

  FrameContext source = static_cast<const FrameContext&>(frame);
  if (!isPrevious) source.previousView = frame.view;
  const NoisyLight fresh{graph.image("reflection samples", guide.size(), lightFormat),
                         graph.image("reflection sample detail", guide.size(), lightFormat)};
  Pass pass = graph.pass("trace reflections");
  const TraceReflectionsParams params{.pyramid = hiZLayout(frame.view.size, pass.read(pyramid)),
                                      .particles = lighting.lights.particles.read(pass),
                                      .view = frame.view.gpu(),
                                      .reprojection = source.reprojection(),
                                      .gbuffer = lighting.gbuffer.read(pass),
                                      .guide = guide.read(pass),
                                      .noise = lighting.noise.read(pass),
                                      .color = pass.read(mirrored),
                                      .motion = pass.read(motion),
                                      .hasMotion = motion && isPrevious ? 1U : 0U,
                                      .previousJitter = source.previousView.jitter,
                                      .colorScale = isPrevious ? frame.preExposure / frame.previousPreExposure : 1,
                                      .roughest = settings.roughest,
                                      .thickness = settings.thickness};
  drawTiles(pass, shaders::traceReflections.with("PARTICLES", lighting.lights.particles.light), params, tiles,
            {fresh.light, fresh.detail});

  const DenoiseJob filtering{
      "reflection",     true,   fresh, 1, std::min(denoise.passes, maxReflectionBlurs + (frame.role.still ? 1 : 0)),
      frame.role.still, motion, tiles};
  return {.light = {.guide = guide,
                    .specular = addDenoise(graph, frame, denoise, guide, filtering).light,
                    .roughest = settings.roughest},
          .colorTarget = color.current};
}

}  // namespace kerare
