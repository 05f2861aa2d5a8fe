#include "services/denoise/denoise.hpp"

#include "services/denoise/params.h"
#include "services/tiles/tiles.hpp"

namespace kerare {
namespace {

NoisyLight addHistory(Graph& graph, const FrameContext& frame, const DenoiseSettings& settings,
                      const SurfaceGuide& guide, const DenoiseJob& job) {
  const auto history = [&](const char* part) {
    return graph.history(job.name + part, guide.size(), lightFormat, Resized::Keep);
  };
  const History<Image> light = history(" history");
  const History<Image> detail = history(" detail");
  const History<Image> stats = history(" statistics");
  const bool hasHistory = light.previous && guide.texels.previous;
  const uvec2 earlierSize = hasHistory ? light.previous.size() : guide.size();

  Image change;
  if (hasHistory && !job.still) {
    change = graph.image(job.name + " change", divideUp(earlierSize, uvec2(CHANGE_TILE)), Format::R16f);
    Pass pass = graph.pass(job.name + " find change");
    pass.fullscreen(shaders::findChange, FindChangeParams{pass.read(stats.previous), ivec2(earlierSize) - 1}, change);
  }

  Pass pass = graph.pass(job.name + " accumulate light");
  const AccumulateLightParams params{
      .view = frame.view.gpu(),
      .reprojection = frame.reprojection(),
      .guide = guide.read(pass),
      .previousGuide = {pass.read(guide.texels.previous), static_cast<int>(guide.stride), ivec2(earlierSize) - 1},
      .fresh = {pass.read(job.fresh.light), pass.read(job.fresh.detail)},
      .history = {pass.read(light.previous), pass.read(detail.previous), pass.read(stats.previous)},
      .motion = pass.read(job.motion),
      .change = pass.read(change),
      .previousJitter = frame.previousView.jitter,
      .previousPerPixel = vec2(earlierSize) / vec2(guide.size() * guide.stride),
      .historyScale = frame.preExposure / frame.previousPreExposure,
      .freshSamples = static_cast<float>(job.freshSamples),
      .maxSamples = job.still ? 1e9F : static_cast<float>(settings.history),
      .hasHistory = hasHistory ? 1U : 0U,
      .hasMotion = job.motion ? 1U : 0U,
      .still = job.still ? 1U : 0U};
  drawTiles(pass, shaders::accumulateLight.with("SPECULAR", job.specular), params, job.tiles,
            {light.current, detail.current, stats.current});
  return {light.current, detail.current};
}

}  // namespace

SurfaceGuide addGuide(Graph& graph, const FrameContext& frame, const std::string& prefix, const GBuffer& gbuffer,
                      const EnvironmentLight& environment, uint stride, float roughest) {
  const SurfaceGuide guide{
      graph.history(prefix + "guide", divideUp(frame.view.size, uvec2(stride)), Format::Rgba32ui, Resized::Keep),
      stride};
  Pass pass = graph.pass(prefix + "guide");
  const FillGuideParams params{frame.view.gpu(),         gbuffer.read(pass), environment.read(pass),
                               static_cast<int>(stride), frame.preExposure,  roughest};
  pass.fullscreen(shaders::fillGuide.with("PANORAMA", environment.filtered), params, guide.texels.current);
  return guide;
}

NoisyLight addDenoise(Graph& graph, const FrameContext& frame, const DenoiseSettings& settings,
                      const SurfaceGuide& guide, const DenoiseJob& job) {
  NoisyLight result = addHistory(graph, frame, settings, guide, job);
  for (uint level = 0; level < job.passes; ++level) {
    const NoisyLight source =
        std::exchange(result, {graph.image(job.name + " filtered", guide.size(), lightFormat),
                               graph.image(job.name + " filtered detail", guide.size(), lightFormat)});
    Pass pass = graph.pass(job.name + " wavelet");
    const WaveletParams params{.view = frame.view.gpu(),
                               .guide = guide.read(pass),
                               .light = pass.read(source.light),
                               .detail = pass.read(source.detail),
                               .step = 1 << level,
                               .tolerance = settings.tolerance * settings.tolerance};
    drawTiles(pass, shaders::wavelet.with("SPECULAR", job.specular), params, job.tiles, {result.light, result.detail});
  }
  return result;
}

}  // namespace kerare
