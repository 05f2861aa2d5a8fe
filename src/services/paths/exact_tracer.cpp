#include "services/paths/exact_tracer.hpp"

#include <utility>

#include "shaders.hpp"

namespace kerare {

ExactTracer::ExactTracer(Graph& graph, const Rays& rays, uint capacity, uint listed)
    : radiance(graph.buffer("path radiance", capacity * sizeof(GpuColor))),
      notes(graph.buffer("path notes", capacity * sizeof(GpuPathNotes))),
      sequences(graph.buffer("path sequences", capacity * sizeof(WordPair))),
      graph_(graph),
      scene_(rays),
      capacity_(capacity),
      shadowRays_(countShadowRays(rays.sources, false)),
      rays_(rays.scene->buffers(graph, "later rays", capacity + 1, RayQuery::Nearest)),
      shadows_(rays.scene->buffers(graph, "bounce shadow rays", capacity * shadowRays_ + 1, RayQuery::Blocked)),
      paths_(graph.buffer("paths", capacity * sizeof(GpuPath))),
      otherPaths_(graph.buffer("kept paths", capacity * sizeof(GpuPath))),
      onwards_(graph.buffer("onward rays", capacity * sizeof(GpuRay))),
      pending_(graph.buffer("pending light", (capacity * shadowRays_ + 1) * sizeof(GpuColor))),
      counts_(graph.upload("count paths", gpu::bytesOfValue(GpuPathCount{.survivors = listed}))) {}

GpuPathStarts ExactTracer::start(Pass& pass) const {
  return {pass.write(rays_.rays), pass.write(paths_), pass.write(counts_),
          pass.write(radiance),   pass.write(notes),  pass.write(sequences)};
}

void ExactTracer::addCount() const {
  Pass pass = graph_.pass("count paths");
  pass.dispatch(
      shaders::countPaths,
      CountPathsParams{pass.write(counts_), pass.write(rays_.rays), pass.write(shadows_.rays), capacity_, shadowRays_},
      uvec2(1));
}

void ExactTracer::add(const ExactJob& job) const {
  const RayScene& rays = *scene_.scene;
  const gpu::Program shading = hitShading(scene_.sources, job.screen, PathKind::Exact);
  Buffer current = paths_;
  Buffer next = otherPaths_;
  for (uint bounce = 0; bounce < job.bounces; ++bounce) {
    addCount();
    rays.addTrace(graph_, {"trace bounces", rays_, capacity_, bounce == 0, true});

    Pass shade = graph_.pass("shade hits");
    const ShadeHitsParams params{.sources = scene_.sources.read(shade),
                                 .decals = scene_.sources.dressing.decals,
                                 .rain = scene_.sources.dressing.rain.read(shade),
                                 .particles = scene_.sources.dressing.particles.read(shade),
                                 .rays = shade.read(rays_.rays),
                                 .hits = shade.read(rays_.results),
                                 .paths = shade.write(current),
                                 .onwards = shade.write(onwards_),
                                 .shadowRays = shade.write(shadows_.rays),
                                 .pending = shade.write(pending_),
                                 .radiance = shade.write(radiance),
                                 .counts = shade.read(counts_),
                                 .sequences = shade.read(sequences),
                                 .notes = shade.write(notes),
                                 .seed = pcgHash(bounce),
                                 .last = bounce + 1 == job.bounces ? 1U : 0U,
                                 .unlit = job.white,
                                 .brightest = std::min(job.brightest * job.white, 1e30F),
                                 .roughening = job.roughening,
                                 .layers = job.screen.view.layers,
                                 .sky = job.sky.kind,
                                 .skyLook = job.sky.look,
                                 .backdrop = job.backdrop * job.white,
                                 .screen = job.screen.read(shade, rays.scene().anchor)};
    shade.dispatch(shading, params, Indirect{counts_});
    if (shadowRays_ > 0)
      rays.addTrace(graph_, {"trace bounce shadows", shadows_, capacity_ * shadowRays_, false, true});

    Pass keep = graph_.pass("keep paths");
    keep.dispatch(shaders::keepPaths,
                  KeepPathsParams{keep.read(current), keep.write(next), keep.read(onwards_), keep.write(rays_.rays),
                                  keep.read(shadows_.results), keep.read(pending_), keep.write(radiance),
                                  keep.write(counts_), shadowRays_, 0},
                  Indirect{counts_});
    std::swap(current, next);
  }
}

}  // namespace kerare
