#include "services/paths/path_tracer.hpp"

#include <utility>

#include "services/paths/params.h"
#include "shaderlib/list_dispatch.h"
#include "shaders.hpp"
#include "world/shader_store.hpp"

namespace kerare {
namespace {

// Paths are halved no further than to this fraction, or the survivors would carry too much.
constexpr uint sparsest = 32;

/// As shade_hits.comp lays them out.
uint countShadowBlocks(const Sources& sources, bool withProbes) {
  const uint features = withProbes ? sources.features & ~(LIGHTING_PANORAMA | LIGHTING_EMITTERS) : sources.features;
  return (sources.sunCount > 0 || (features & LIGHTING_PANORAMA) != 0 ? 1U : 0U) +
         ((features & (LIGHT_LOCAL | LIGHTING_EMITTERS)) != 0 ? 1U : 0U);
}

}  // namespace

PathTracer::PathTracer(Graph& graph, const RayScene& rays, const Sources& sources, uint blocks, uint largestBlock)
    : graph_(graph), rays_(rays), sources_(sources) {
  const uint count = blocks * largestBlock;
  const uint shadowCount = std::max(count * countShadowBlocks(sources, false), 1U);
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
  const uint shadowBlocks = countShadowBlocks(sources_, withProbes);
  const GBuffer seen = job.seen.bareSurface ? job.seen : GBuffer();
  const gpu::Program shading =
      sources_
          .program(sources_.shaders->variantOf(shaders::shadeHits, ShaderSet::Hits), withProbes ? LIGHTING_PROBES : 0)
          .with("DECORATED", seen.bareSurface);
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
    const GpuDecoration decoration{job.view.gpu(), job.view.eye - rays_.scene().anchor, shade.read(seen.depth),
                                   shade.read(seen.surface), shade.read(seen.bareSurface)};
    shade.dispatch(
        shading,
        ShadeHitsParams{sources_.read(shade), job.probes.read(shade), shade.read(rays.rays), shade.read(rays.results),
                        shade.write(current), shade.write(onwards_), shade.write(shadows_.rays), shade.write(pending_),
                        shade.write(radiance), count, seed, bounce == 0 ? 1U : 0U, last, job.unlit, decoration},
        groupsForList(count));
    if (shadowBlocks > 0) rays_.addTrace(graph_, {"trace bounce shadows", shadows_, count * shadowBlocks});

    const bool halves = (bounce + 1) % job.halvingEvery == 0 && blockSize * sparsest > job.blockSize;
    const uint fan = (halves ? 2 : 1) * (bounce == 0 ? job.firstFan : 1);
    Pass thin = graph_.pass("thin paths");
    thin.dispatch(shaders::thinPaths,
                  ThinPathsParams{thin.read(current), thin.write(next), thin.read(onwards_), thin.write(later_.rays),
                                  thin.read(shadows_.results), thin.read(pending_), thin.write(radiance), blocks,
                                  blockSize, fan, shadowBlocks, ~seed, last},
                  groupsForList(divideUp(blockSize, fan)));
    std::swap(current, next);
    blocks = 1;
    blockSize = divideUp(blockSize, fan);
  }
}

}  // namespace kerare
