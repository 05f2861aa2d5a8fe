#include "stages/lighting/occlusion/occlusion.hpp"

#include "shaders.hpp"
#include "stages/lighting/occlusion/params.h"

namespace kerare {
namespace {

constexpr uint firstAdaptiveSamples = 4;
constexpr float widestFractionOfHeight = 0.2F;

struct OcclusionStep {
  Image source{}, importance{};
  uint samples = 0;
  ivec2 direction{0};
};

}  // namespace

Image addOcclusion(const Frame& frame, const GBuffer& gbuffer, const Noise& noise, const AmbientScale& ambient) {
  Graph& graph = frame.graph;
  const auto& settings = frame.settings<OcclusionSettings>();
  if (!settings.enabled || !ambient.needsOcclusion) {
    graph.skip("occlusion", settings.enabled ? "there is no ambient light, or rays find it" : "ao.enabled is off");
    return {};
  }
  using Method = OcclusionSettings::Method;
  const uvec2 half = divideUp(frame.view.size, uvec2(2));
  // In a tile it is that of the whole picture, as far as the tile can hold it.
  const float widest = std::min(widestFractionOfHeight / static_cast<float>(frame.view.partSize.y), 0.5F);
  Image depths;
  const auto addStep = [&](const char* name, const gpu::Program& program, uvec2 size, Format format,
                           const OcclusionStep& step) {
    const Image target = graph.image(name, size, format);
    Pass pass = graph.pass(name);
    const OcclusionParams params{.coarse = gbuffer.samples.read(pass),
                                 .view = frame.view.gpu(),
                                 .gbuffer = gbuffer.packedIfPossible().read(pass),
                                 .noise = noise.read(pass),
                                 .depths = pass.read(depths),
                                 .source = pass.read(step.source),
                                 .importance = pass.read(step.importance),
                                 .uvPerDepth = 1.0F / vec2(glm::max(depths.size(), 1U)),
                                 .uvPerSource = 1.0F / vec2(glm::max(step.source.size(), 1U)),
                                 .halfSize = half,
                                 .direction = step.direction,
                                 .radius = settings.radius > 0 ? settings.radius : ambient.radius,
                                 .widestRadius = std::max(widest * static_cast<float>(half.y), 4.0F),
                                 .strength = settings.strength,
                                 .samples = step.samples,
                                 .packedSurface = gbuffer.packedSurface ? 1U : 0U};
    pass.fullscreen(program, params, target);
    return target;
  };

  const bool layered = settings.method == Method::Horizon;
  const uvec2 arranged = layered ? roundUp(half, uvec2(4)) : uvec2(half.x + divideUp(half.x, 2U), roundUp(half.y, 8U));
  depths = addStep("ao depth", shaders::arrangeDepth.with("LAYOUT", layered ? DEPTH_DEINTERLEAVED : DEPTH_LEVELS),
                   arranged, Format::R32f, {});

  const bool bent = layered && settings.directional;
  const Format words = bent ? Format::Rg32ui : Format::R32ui;
  const gpu::Program blur = shaders::blurOcclusion.with("BENT", bent);
  Image noisy;
  if (layered) {
    noisy = addStep("ao horizon",
                    shaders::horizonOcclusion.with("STEPS", divideUp(settings.samples, 4U)).with("BENT", bent),
                    arranged, words, {});
  } else {
    const bool adaptive = settings.method == Method::Adaptive;
    noisy = addStep("ao spiral", shaders::scalableOcclusion, half, Format::R32ui,
                    {.samples = adaptive ? firstAdaptiveSamples : settings.samples});
    if (adaptive) {
      const Image importance =
          addStep("ao importance", shaders::occlusionImportance, divideUp(half, uvec2(4)), Format::R8, {noisy});
      noisy = addStep("ao adaptive", shaders::adaptiveOcclusion.with("FIRST_SAMPLES", firstAdaptiveSamples), half,
                      Format::R32ui, {noisy, importance, 2 * settings.samples - firstAdaptiveSamples});
    }
  }
  const Image across = addStep("ao blur", blur.with("FROM_LAYERS", layered).with("LAST", false), half, words,
                               {.source = noisy, .direction = {1, 0}});
  return addStep("ao blur", blur.with("FROM_LAYERS", false).with("LAST", true), half, words,
                 {.source = across, .direction = {0, 1}});
}

}  // namespace kerare
