// The rasterizer under MSAA, where the device draws every triangle. Depth comes first and ids after it, so that the
// same triangle wins a tie in whatever order they were listed.

#include <cstddef>

#include "services/raster/rasterizer.hpp"
#include "shaders.hpp"

namespace kerare {

void Rasterizer::addSampledTriangles(const RasterJob& job, const Phase& phase, Buffer pixels, Sampled what) {
  const bool ids = what == Sampled::Ids;
  for (const uint list : {LIST_SOLID, LIST_MASKED}) {
    if (list == LIST_MASKED && !testsAlpha(SINK_VISIBILITY)) continue;
    const bool first = list == LIST_SOLID && !phase.late;
    gpu::RasterState state{.vertex = forLarge(shaders::largeCorners, job, SINK_VISIBILITY, list),
                           .depth = ids ? gpu::DepthTest::NotHidden : gpu::DepthTest::NotFarther,
                           .samples = MSAA_SAMPLES};
    Canvas canvas;
    if (ids || list == LIST_MASKED) {
      state.fragment = forLarge(shaders::sampledPixels, job, SINK_VISIBILITY, list);
      state.blend = ids ? gpu::Blend::Max : gpu::Blend::Off;
      canvas.targets.emplace_back(sampleIds_, !ids ? gpu::Load::Discard : first ? gpu::Load::Zero : gpu::Load::Keep);
    }
    canvas.targets.emplace_back(sampleDepths_, first && !ids ? gpu::Load::Zero : gpu::Load::Keep);
    Pass pass = graph_.pass(ids ? "sample ids" : phase.label + "sample depths");
    pass.draw(state, rasterParams(pass, job, phase, pixels, SINK_VISIBILITY, false), std::move(canvas),
              Indirect{phase.counters, offsetof(RasterCounters, large) + list * sizeof(TriangleList)});
  }
}

void Rasterizer::addFarthestSamples(uvec2 size, Buffer pixels, Sampled what) {
  const bool ids = what == Sampled::Ids;
  Pass pass = graph_.pass(ids ? "farthest samples" : "farthest depths");
  const FarthestSamplesParams params{pass.write(pixels), size, pass.read(ids ? sampleIds_ : Image()),
                                     pass.read(sampleDepths_)};
  pass.fullscreen(shaders::farthestSamples.with("WITH_IDS", ids), params, {{}, {.size = size}});
}

}  // namespace kerare
