#include "stages/lighting/probes/bake_passes.hpp"

#include <algorithm>
#include <bit>

#include "services/paths/path_tracer.hpp"
#include "shaderlib/list_dispatch.h"
#include "shaders.hpp"
#include "stages/lighting/probes/params.h"

namespace kerare {

ProbeMaps addProbeMaps(const BakeBatch& batch, std::span<const vec4> probes, uint side, uint bounces) {
  Graph& graph = batch.graph;
  const auto count = static_cast<uint>(probes.size());
  const uint paths = count * side * side;
  const auto kinds = static_cast<uint>(std::popcount(batch.sources.features & (LIGHTING_PANORAMA | LIGHTING_EMITTERS)));
  const uint shadowsOfAProbe = kinds * (side * side / PATHS_FOR_A_SHADOW_RAY);
  const uint shadowCount = count * shadowsOfAProbe;
  const PathTracer tracer(graph, batch.rays, batch.sources, 1, paths);
  const RayBuffers shadows =
      batch.rays.buffers(graph, "probe shadow rays", std::max(shadowCount, 1U), RayQuery::Blocked);
  const Buffer pending = graph.buffer("probe pending light", std::max(shadowCount, 1U) * sizeof(GpuColor));
  const Buffer samples = graph.buffer("probe samples", (paths + shadowCount) * sizeof(GpuProbeSample));
  const Buffer list = graph.upload("probes", gpu::bytesOf(probes));
  const auto paramsFor = [&](Pass& pass) {
    return ProbeRaysParams{batch.sources.read(pass),
                           pass.read(list),
                           pass.write(tracer.first.rays),
                           pass.write(shadows.rays),
                           pass.read(tracer.first.results),
                           pass.read(shadows.results),
                           pass.write(tracer.paths),
                           pass.write(pending),
                           pass.read(tracer.radiance),
                           pass.write(samples),
                           count,
                           side,
                           shadowsOfAProbe,
                           pcgHash(batch.seed)};
  };

  Pass start = graph.pass("start probe paths");
  start.dispatch(batch.sources.samplingProgram(shaders::startProbePaths), paramsFor(start),
                 groupsForList(paths + shadowCount));
  if (shadowCount > 0) batch.rays.addTrace(graph, {"trace sky and emitters", shadows, shadowCount});
  tracer.add({.blockSize = paths, .bounces = bounces, .halvingEvery = 2, .seed = batch.seed});
  Pass weigh = graph.pass("weigh probe rays");
  weigh.dispatch(batch.sources.program(shaders::weighProbeRays), paramsFor(weigh), groupsForList(paths + shadowCount));

  const uvec2 tiles(1U << PROBE_COLUMN_BITS, divideUp(count, 1U << PROBE_COLUMN_BITS));
  const ProbeMaps maps{graph.image("probe light", tiles * uint{PROBE_LIGHT_SIDE}, Format::Rgba32f),
                       graph.image("probe variance", tiles * uint{PROBE_LIGHT_SIDE}, Format::R32f),
                       graph.image("probe distances", tiles * uint{PROBE_DISTANCE_SIDE}, Format::Rg32f)};
  Pass light = graph.pass("probe light");
  light.fullscreen(batch.sources.program(shaders::probeLight), paramsFor(light), {{maps.light, maps.variance}});
  Pass distances = graph.pass("probe distances");
  distances.fullscreen(batch.sources.program(shaders::probeDistances), paramsFor(distances), maps.distances);
  return maps;
}

std::vector<Image> addCubemap(const BakeBatch& batch, vec3 position, const Probes& probes) {
  constexpr uint paths = CUBEMAP_SIDE * CUBEMAP_SIDE * CUBEMAP_SAMPLES;
  Graph& graph = batch.graph;
  // Each hit draws one light, so with several there is noise to average.
  const uint rounds = batch.sources.constants.lightCount > 1 ? 3 : 1;
  const PathTracer tracer(graph, batch.rays, batch.sources, 1, paths);
  std::vector<Image> levels{graph.image("cubemap", uvec2(CUBEMAP_SIDE), Format::Rgba32f)};
  for (uint round = 0; round < rounds; ++round) {
    const uint seed = pcgHash(batch.seed) + round * paths;
    Pass start = graph.pass("start cubemap paths");
    start.dispatch(shaders::startCubemapPaths,
                   CubemapParams{.rays = start.write(tracer.first.rays),
                                 .paths = start.write(tracer.paths),
                                 .position = position,
                                 .seed = seed},
                   groupsForList(paths));
    tracer.add({.blockSize = paths, .seed = seed, .probes = probes});
    Pass gather = graph.pass("gather cubemap");
    gather.fullscreen(shaders::gatherCubemap,
                      CubemapParams{.hits = gather.read(tracer.first.results),
                                    .radiance = gather.read(tracer.radiance),
                                    .fraction = 1 / static_cast<float>(rounds)},
                      {{{levels[0], round == 0 ? gpu::Load::Zero : gpu::Load::Keep}}}, gpu::Blend::Add);
  }

  const auto alphaOf = [](int level) {
    return std::pow(ROUGHEST_CUBEMAP * static_cast<float>(level) / (CUBEMAP_LEVELS - 1), 2.0F);
  };
  for (int level = 1; level <= CUBEMAP_LEVELS; ++level) {
    const bool irradiance = level == CUBEMAP_LEVELS;
    const Image source = levels[irradiance ? 2 : levels.size() - 1];
    const int side = CUBEMAP_SIDE >> level;
    Pass pass = graph.pass("filter cubemap");
    // The source is blurred already, by part of what this level needs.
    const CubemapParams params{.source = pass.read(source),
                               .side = side,
                               .alpha = irradiance ? 0 : alphaOf(level) - 0.7F * alphaOf(level - 1)};
    pass.fullscreen(shaders::filterCubemap, params,
                    levels.emplace_back(graph.image("cubemap", uvec2(static_cast<uint>(side)), Format::Rgba32f)));
  }
  return levels;
}

}  // namespace kerare
