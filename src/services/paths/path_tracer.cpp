#include "services/paths/path_tracer.hpp"

#include <utility>

#include "services/paths/params.h"
#include "shaderlib/list_dispatch.h"
#include "shaders.hpp"

namespace kerare {
namespace {

// Paths are halved no further than to this fraction, or the survivors would carry too much.
constexpr uint sparsest = 32;

}  // namespace

PathTracer::PathTracer(Graph& graph, const RayScene& rays, const Sources& sources, uint blocks, uint largestBlock)
    : graph_(graph), rays_(rays), sources_(sources) {
  const uint count = blocks * largestBlock;
  const uint shadowCount = std::max(count * countShadowRays(sources, false), 1U);
  first = rays.buffers(graph, "first rays", count, RayQuery::Nearest);
  paths = graph.buffer("paths", count * sizeof(GpuPath));
  radiance = graph.buffer("path radiance", count * sizeof(GpuColor));
  later_ = rays.buffers(graph, "later rays", largestBlock, RayQuery::Nearest);
  shadows_ = rays.buffers(graph, "bounce shadow rays", shadowCount, RayQuery::Blocked);
  otherPaths_ = graph.buffer("thinned paths", largestBlock * sizeof(GpuPath));
  onwards_ = graph.buffer("onward rays", count * sizeof(GpuRay));
  pending_ = graph.buffer("pending light", shadowCount * sizeof(GpuColor));
}

void PathTracer::add(const PathJob& job) const {
  const bool withProbes = static_cast<bool>(job.probes.irradiance);
  const uint shadowRays = countShadowRays(sources_, withProbes);
  const gpu::Program shading =
      hitShading(sources_, job.screen, withProbes ? PathKind::EndingInProbes : PathKind::Thinned);
  Buffer current = paths;
  Buffer next = otherPaths_;
  uint blocks = job.blocks;
  uint blockSize = job.blockSize;
  for (uint bounce = 0; bounce < job.bounces; ++bounce) {
    const RayBuffers& rays = bounce == 0 ? first : later_;
    const uint count = blocks * blockSize;
    const uint seed = pcgHash(pcgHash(job.seed) + bounce);
    const uint last = bounce + 1 == job.bounces ? 1 : 0;
    rays_.addTrace(graph_, {"trace bounces", rays, count});

    Pass shade = graph_.pass("shade hits");
    const ShadeHitsParams params{.sources = sources_.read(shade),
                                 .probes = job.probes.read(shade),
                                 .decals = sources_.dressing.decals,
                                 .rain = sources_.dressing.rain.read(shade),
                                 .particles = sources_.dressing.particles.read(shade),
                                 .rays = shade.read(rays.rays),
                                 .hits = shade.read(rays.results),
                                 .paths = shade.write(current),
                                 .onwards = shade.write(onwards_),
                                 .shadowRays = shade.write(shadows_.rays),
                                 .pending = shade.write(pending_),
                                 .radiance = shade.write(radiance),
                                 .count = count,
                                 .seed = seed,
                                 .first = bounce == 0 ? 1U : 0U,
                                 .last = last,
                                 .unlit = job.unlit,
                                 .brightest = 1e30F,
                                 .roughening = usualRoughening,
                                 .screen = job.screen.read(shade, rays_.scene().anchor)};
    shade.dispatch(shading, params, groupsForList(count));
    if (shadowRays > 0) rays_.addTrace(graph_, {"trace bounce shadows", shadows_, count * shadowRays});

    const bool halves = (bounce + 1) % job.halvingEvery == 0 && blockSize * sparsest > job.blockSize;
    const uint fan = (halves ? 2 : 1) * (bounce == 0 ? job.firstFan : 1);
    Pass thin = graph_.pass("thin paths");
    thin.dispatch(shaders::thinPaths,
                  ThinPathsParams{thin.read(current), thin.write(next), thin.read(onwards_), thin.write(later_.rays),
                                  thin.read(shadows_.results), thin.read(pending_), thin.write(radiance), blocks,
                                  blockSize, fan, shadowRays, ~seed, last},
                  groupsForList(divideUp(blockSize, fan)));
    std::swap(current, next);
    blocks = 1;
    blockSize = divideUp(blockSize, fan);
  }
}

}  // namespace kerare
