#include "stages/camera/finish/finish.hpp"

#include <cmath>

#include "frame/camera/exposure_grid.h"
#include "services/occlusion_query/occlusion_query.hpp"
#include "shaders.hpp"

namespace kerare {
namespace {

struct RadialBlur {
  float amount = 0;
  vec2 center{0.5F};
  Buffer seen;  ///< empty unless it is anchored in the world
};

RadialBlur addRadialAnchor(Graph& graph, const RadialBlurSettings& settings, const MotionVectors& motionVectors) {
  if (settings.amount == 0) return {};
  if (settings.anchor == RadialBlurSettings::Anchor::Screen)
    return {settings.amount, 0.5F + vec2(0.5F, -0.5F) * glm::clamp(vec2(settings.center), -10.0F, 10.0F), {}};
  // As wide as a hand at arm's length, so that the blur fades and does not blink.
  const double radius = 0.03 * glm::distance(dvec3(settings.center), motionVectors.view.eye);
  const std::optional<GpuQueryDisc> disc = queryDiscOf(motionVectors.view, settings.center, radius);
  if (!disc) return {};
  return {settings.amount, disc->center / vec2(motionVectors.view.size),
          addOcclusionQueries(graph, "radial blur occlusion", {*disc}, motionVectors)};
}

GpuLensEffects lensEffectsOf(const LensSettings& settings, const Viewpoint& view, const RadialBlur& radial) {
  const GradientSettings& gradient = settings.gradient;
  const vec3 neutral(gradient.mode == GradientSettings::Mode::Multiply ? 1 : 0);
  const float angle = glm::radians(gradient.angle);
  const vec2 axis = vec2(std::cos(angle), -std::sin(angle)) * vec2(view.size);
  return {.warp = warpOf(settings, view),
          .aberration = settings.aberration / 100,
          .radialCenter = radial.center,
          .radialAmount = radial.amount,
          .radialTaps = static_cast<float>(settings.radialBlur.samples),
          .vignette = std::exp2(settings.vignette / 2) - 1,
          .gradientFrom = glm::mix(neutral, gradient.from, gradient.amount),
          .gradientTo = glm::mix(neutral, gradient.to, gradient.amount),
          .gradientAxis = axis / (std::abs(axis.x) + std::abs(axis.y))};
}

uint featuresOf(const FinishSettings& settings, const FinishInputs& inputs, const RadialBlur& radial) {
  const auto flag = [](const auto& condition, uint bit) { return condition ? bit : 0; };
  const LensSettings& lens = settings.lens;
  const ColorSettings& color = settings.color;
  const bool multiplies = lens.gradient.mode == GradientSettings::Mode::Multiply;
  return flag(inputs.gain, FINISH_METERED) | flag(inputs.unlit, FINISH_UNLIT) |
         flag(lens.distortion != 0 || lens.panini > 0, FINISH_WARP) | flag(lens.aberration > 0, FINISH_ABERRATION) |
         flag(radial.amount > 0, FINISH_RADIAL_BLUR) | flag(radial.seen, FINISH_RADIAL_FADE) |
         flag(inputs.exposureGrid, FINISH_LOCAL_EXPOSURE) | flag(inputs.bloom.glow, FINISH_BLOOM) |
         flag(inputs.bloom.dirt, FINISH_DIRT) | flag(inputs.flares, FINISH_FLARES) |
         flag(lens.vignette > 0, FINISH_VIGNETTE) |
         flag(lens.gradient.amount > 0, multiplies ? FINISH_GRADUATED : FINISH_LEAK) |
         flag(color.compressGamut, FINISH_GAMUT) | flag(color.colorMatrix() != mat3(1), FINISH_MATRIX) |
         flag(color.levels != Levels(), FINISH_LEVELS) | flag(color.levels.gamma != vec3(1), FINISH_LEVELS_GAMMA) |
         flag(color.vision != ColorSettings::Vision::Normal, FINISH_VISION);
}

}  // namespace

Image addFinish(const Frame& frame, const FinishInputs& inputs) {
  Graph& graph = frame.graph;
  const auto& settings = frame.settings<FinishSettings>();
  const auto& background = frame.settings<BackgroundSettings>();
  const MotionVectors& motionVectors = inputs.motionVectors;
  const Display& display = inputs.display;
  const bool last = static_cast<bool>(inputs.finished);
  const Image target = last ? inputs.finished : graph.image("tone mapped", motionVectors.view.size, frame.colorFormat);
  const std::array<Lut, 2> luts = frame.viewState<HeldLuts>().add(graph, frame.uploader, settings.grade);
  const RadialBlur radial = addRadialAnchor(graph, settings.lens.radialBlur, motionVectors);
  const Levels& levels = settings.color.levels;
  const vec2 uvPerPixel = 1.0F / vec2(target.size());
  Pass pass = graph.pass("finish");
  const FinishParams params{
      .gain = pass.read(inputs.gain),
      .radialSeen = pass.read(radial.seen),
      .color = pass.read(inputs.color),
      .masks = pass.read(inputs.unlit),
      .exposureGrid = pass.read(inputs.exposureGrid),
      .bloom = pass.read(inputs.bloom.glow),
      .dirt = pass.read(inputs.bloom.dirt),
      .flares = pass.read(inputs.flares),
      .uvPerPixel = uvPerPixel,
      .bloomSize = inputs.bloom.glow.size(),
      .uvPerBloom = 1.0F / vec2(glm::max(inputs.bloom.glow.size(), 1U)),
      .masksJitter = vec2(motionVectors.smoothed ? motionVectors.view.jitter : dvec2(0)) * uvPerPixel,
      .gridRows = static_cast<float>(inputs.exposureGrid.size().y) / GRID_STOPS,
      .bloomAmount = inputs.bloom.amount,
      .dirtAmount = inputs.bloom.dirtAmount,
      .backdrop = background.color,
      .lens = lensEffectsOf(settings.lens, motionVectors.view, radial),
      .colors = {.matrix = settings.color.colorMatrix(),
                 .black = levels.black,
                 .inverseRange = 1.0F / glm::max(levels.white - levels.black, 1e-4F),
                 .inverseGamma = 1.0F / levels.gamma,
                 .outputBlack = levels.outputBlack,
                 .outputWhite = levels.outputWhite,
                 .lut = luts[0].read(pass),
                 .nextLut = luts[1].read(pass),
                 .vision = settings.color.visionMatrix()},
      .display = display.constants};
  pass.fullscreen(shaders::finish.with("FEATURES", featuresOf(settings, inputs, radial) | (last ? FINISH_LAST : 0))
                      .with("DISPLAY", display.flags)
                      .with("CURVE", settings.color.curve)
                      .with("BACKDROP", background.mode)
                      .with("LUT", luts[0].parts())
                      .with("NEXT_LUT", luts[1].parts()),
                  params, target);
  return target;
}

GpuWarp lensWarp(const Frame& frame) { return warpOf(frame.settings<FinishSettings>().lens, frame.wholeView); }

}  // namespace kerare
