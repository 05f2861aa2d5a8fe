#include "stages/lighting/traced_glass/traced_glass.hpp"

#include "services/paths/exact_tracer.hpp"
#include "services/paths/path_tracer.hpp"
#include "shaderlib/list_dispatch.h"
#include "shaders.hpp"
#include "stages/lighting/traced_glass/params.h"

namespace kerare {

TracedGlass addTracedGlass(const Frame& frame, const TracedGlassJob& job) {
  Graph& graph = frame.graph;
  const bool enabled = frame.settings<TracedGlassSettings>().enabled;
  if (!enabled || !job.rays || !job.layers.heads || frame.view.mirror ||
      (frame.world.materials().transparentFlags() & MATERIAL_VOLUME) == 0) {
    graph.skip("traced_glass", enabled ? "the scene has no solid glass" : "rays.glass is off");
    return {};
  }
  // In whites. So few paths would show a small, bright light only as sparkles.
  constexpr float brightestGlint = 8;
  const uvec2 size = frame.view.size;
  const uint paths = frame.role.still ? 4 : 1;
  const uint bandRows = divideUp(size.y, divideUp(size.x * size.y, pathsInABatch / paths));
  const TracedGlass glass{graph.image("beyond glass", size, frame.colorFormat),
                          graph.image("backdrop beyond glass", size, Format::Rgba8)};
  const ExactJob tracing{.bounces = frame.role.still ? 12U : 8U,
                         .white = 1 / frame.preExposure,
                         .brightest = brightestGlint,
                         .sky = backdropOf(frame),
                         .screen = {frame.view, job.gbuffer, job.color, 1 / frame.preExposure}};
  for (uint firstRow = 0; firstRow < size.y; firstRow += bandRows) {
    const uint rows = std::min(bandRows, size.y - firstRow);
    const ExactTracer tracer(graph, job.rays, size.x * bandRows * paths, 0);
    TracedGlassParams params{.view = frame.view.gpu(),
                             .eye = frame.view.eye - job.rays.scene->scene().anchor,
                             .range = depthRangeOf(frame.view),
                             .firstRow = firstRow,
                             .rows = rows,
                             .paths = paths,
                             .firstSample = frame.index * paths % (1U << 24U),
                             .preExposure = frame.preExposure,
                             .brightest = frame.allSettings.raw ? 60000 : brightestGlint,
                             .backdrop = tracing.sky.kind == SKY_NONE ? 1.0F : 0.0F};
    Pass start = graph.pass("start glass paths");
    params.starts = tracer.start(start);
    params.triangles = job.visibility.triangles(start);
    params.layers = {start.read(job.layers.heads), start.read(job.layers.list)};
    start.dispatch(shaders::startGlassPaths, params, groupsForList(size.x * rows));
    tracer.add(tracing);

    Pass gather = graph.pass("gather glass paths");
    for (const Buffer result : {tracer.radiance, tracer.notes, tracer.sequences}) gather.read(result);
    const gpu::Load load = firstRow == 0 ? gpu::Load::Discard : gpu::Load::Keep;
    gather.fullscreen(shaders::gatherGlassPaths, params,
                      {{{glass.light, load}, {glass.through, load}}, {{0, firstRow}, {size.x, rows}}});
  }
  return glass;
}

}  // namespace kerare
