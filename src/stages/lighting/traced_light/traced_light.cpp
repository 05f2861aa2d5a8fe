#include "stages/lighting/traced_light/traced_light.hpp"

#include <algorithm>
#include <bit>

#include "frame/camera/exposure_guess.hpp"
#include "services/paths/path_tracer.hpp"
#include "shaderlib/list_dispatch.h"
#include "shaders.hpp"
#include "stages/lighting/traced_light/params.h"

namespace kerare {
namespace {

// Each of a still's frames is shaded with all the samples so far, so those that come first count most.
constexpr uint maxFirstSamples = 32;
constexpr uint samplesAfterACut = 4;
// How many times brighter than white a single sample may be.
constexpr float brightestSample = 64;

struct FreshLight {
  NoisyLight diffuse, specular;
};

FreshLight addSamples(const Frame& frame, const TracedLightSettings& settings, const TracedLightJob& job,
                      const SurfaceGuide& guide, uint samples) {
  Graph& graph = frame.graph;
  const float whiteLevel = 1 / guessExposure(frame);
  const uvec2 size = guide.size();
  const auto newImage = [&](const char* name) { return graph.image(job.prefix + name, size, lightFormat); };
  const FreshLight fresh{{newImage("diffuse samples"), newImage("diffuse sample detail")},
                         {newImage("specular samples"), newImage("specular sample detail")}};
  const uint bandRows = divideUp(size.y, divideUp(size.x * size.y, pathsInABatch));
  const uint shadowBlocks =
      static_cast<uint>(std::popcount(job.rays.sources.features & (LIGHTING_PANORAMA | LIGHTING_EMITTERS)));
  const uint shadowCount = std::max(shadowBlocks * size.x * bandRows, 1U);
  const PathTracer tracer(graph, *job.rays.scene, job.rays.sources, 2, size.x * bandRows);
  const RayBuffers shadows = job.rays.scene->buffers(graph, "first shadow rays", shadowCount, RayQuery::Blocked);
  const Buffer pending = graph.buffer("first pending light", shadowCount * sizeof(GpuColor));

  const auto addBand = [&](uint sample, uint firstRow) {
    const uint rows = std::min(bandRows, size.y - firstRow);
    // The extra samples of a first frame come before it in the sequence.
    const uint index = frame.index - sample;
    const uint seed = pcgHash(index) + firstRow * size.x;
    const auto paramsFor = [&](Pass& pass) {
      return TracedLightParams{.sources = job.rays.sources.read(pass),
                               .lodErrors = frame.lodErrors,
                               .view = frame.view.gpu(),
                               .gbuffer = job.gbuffer.read(pass),
                               .guide = guide.read(pass),
                               .noise = job.noise.later(-static_cast<double>(sample)).read(pass),
                               .eye = frame.view.eye - job.rays.scene->scene().anchor,
                               .firstRow = static_cast<int>(firstRow),
                               .rows = static_cast<int>(rows),
                               .seed = seed,

                               .preExposure = frame.preExposure,
                               .brightest = brightestSample * std::max(whiteLevel * frame.preExposure, 1.0F),
                               .fraction = 1 / static_cast<float>(samples),
                               .trust = frame.role.still ? 2 / (1 + static_cast<float>(frame.samples)) : 1};
    };
    Pass start = graph.pass("start paths");
    TracedLightParams params = paramsFor(start);
    params.rays = start.write(tracer.first.rays);
    params.paths = start.write(tracer.paths);
    params.shadowRays = start.write(shadows.rays);
    params.pending = start.write(pending);
    start.dispatch(job.rays.sources.samplingProgram(shaders::startPaths), params, groupsForList(size.x * rows));
    if (shadowBlocks > 0)
      job.rays.scene->addTrace(graph, {"trace sky and emitters", shadows, shadowBlocks * size.x * rows});
    tracer.add({2,
                size.x * rows,
                settings.bounces,
                frame.role.still ? 2U : 1U,
                frame.role.still ? 1U : 2U,
                seed,
                1 / frame.preExposure,
                {},
                {frame.view, job.gbuffer}});

    Pass gather = graph.pass("gather paths");
    params = paramsFor(gather);
    params.rays = gather.read(tracer.first.rays);
    params.hits = gather.read(tracer.first.results);
    params.radiance = gather.read(tracer.radiance);
    params.shadowRays = gather.read(shadows.rays);
    params.blocked = gather.read(shadows.results);
    params.pending = gather.read(pending);
    const gpu::Load load = sample == 0 ? gpu::Load::Zero : gpu::Load::Keep;
    gather.fullscreen(job.rays.sources.program(shaders::gatherPaths), params,
                      {{{fresh.diffuse.light, load},
                        {fresh.diffuse.detail, load},
                        {fresh.specular.light, load},
                        {fresh.specular.detail, load}},
                       {{0, firstRow}, {size.x, rows}}},
                      gpu::Blend::Add);
  };
  for (uint sample = 0; sample < samples; ++sample) {
    for (uint firstRow = 0; firstRow < size.y; firstRow += bandRows) addBand(sample, firstRow);
  }
  return fresh;
}

}  // namespace

FilteredLight addTracedLight(const Frame& frame, const TracedLightJob& job) {
  Graph& graph = frame.graph;
  const auto& settings = frame.settings<TracedLightSettings>();
  if (!settings.enabled || !job.rays) {
    graph.skip("traced_light", "rays.light is off, or the scene is empty");
    return {};
  }
  const auto& denoise = frame.settings<DenoiseSettings>();
  const SurfaceGuide guide = addGuide(graph, frame, job.prefix, job.gbuffer, job.rays.sources.environment,
                                      settings.halfSize && !frame.role.still ? 2 : 1);
  uint samples = 1;
  if (!guide.texels.previous) samples = frame.role.still ? std::min(frame.samples, maxFirstSamples) : samplesAfterACut;
  const FreshLight fresh = addSamples(frame, settings, job, guide, samples);

  DenoiseJob filtering{job.prefix + "diffuse", false,     fresh.diffuse, samples, denoise.passes,
                       frame.role.still,       job.motion};
  const NoisyLight diffuse = addDenoise(graph, frame, denoise, guide, filtering);
  filtering = {job.prefix + "specular", true,      fresh.specular, samples, std::max(denoise.passes, 1U) - 1,
               frame.role.still,        job.motion};
  return {.guide = guide,
          .diffuse = diffuse.light,
          .gradient = diffuse.detail,
          .specular = addDenoise(graph, frame, denoise, guide, filtering).light};
}

}  // namespace kerare
