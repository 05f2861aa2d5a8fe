#include "stages/camera/finish/finish.hpp"

#include <cmath>

#include "frame/camera/exposure_grid.h"
#include "frame/camera/overview.hpp"
#include "services/occlusion_query/occlusion_query.hpp"
#include "shaders.hpp"

namespace kerare {
namespace {

struct RadialBlur {
  float amount = 0;
  vec2 center{0.5F};
  Buffer seen;  ///< empty unless it is anchored in the world
};

RadialBlur addRadialAnchor(const Frame& frame, const RadialBlurSettings& settings, const MotionVectors& motionVectors) {
  const Viewpoint view = motionVectors.view.uncropped();
  const std::optional<dvec2> center = radialCenterOf(settings, view);
  if (settings.amount == 0 || !center) return {};
  if (settings.anchor == RadialBlurSettings::Anchor::Screen) return {settings.amount, *center, {}};
  // As wide as a hand at arm's length, so that the blur fades and does not blink.
  const double radius = 0.03 * glm::distance(dvec3(settings.center), view.eye);
  const std::optional<GpuQueryDisc> disc = queryDiscOf(view, settings.center, radius);
  if (!disc) return {};
  RadialBlur radial{settings.amount, disc->center / vec2(view.size), {}};
  Overview* overview = frame.role.overview;
  if (frame.tile) {
    radial.amount *= overview->radialSeen ? valueIn<float>(overview->radialSeen.bytes()) : 0;
    return radial;
  }
  radial.seen = addOcclusionQueries(frame.graph, "radial blur occlusion", {*disc}, motionVectors);
  if (overview != nullptr) overview->radialSeen = frame.graph.readLater(radial.seen);
  return radial;
}

/// A tile takes the whole picture's, and the graph then drops the passes that would make its own.
FinishInputs withWholePicture(const Frame& frame, FinishInputs inputs) {
  Overview* overview = frame.role.overview;
  if (overview == nullptr) return inputs;
  const auto share = [&](const char* name, Image& image, gpu::ImageRef& kept) {
    if (frame.tile) {
      image = frame.graph.import(name, kept);
    } else if (image) {
      kept = frame.graph.keep(image, kept);
    }
  };
  share("local exposure", inputs.exposureGrid, overview->exposureGrid);
  share("bloom", inputs.bloom.glow, overview->glow);
  share("flares", inputs.flares, overview->flares);
  return inputs;
}

GpuLensEffects lensEffectsOf(const LensSettings& settings, const Viewpoint& view, const Tile& tile,
                             const RadialBlur& radial) {
  const GradientSettings& gradient = settings.gradient;
  const vec3 neutral(gradient.mode == GradientSettings::Mode::Multiply ? 1 : 0);
  const float angle = glm::radians(gradient.angle);
  const vec2 axis = vec2(std::cos(angle), -std::sin(angle)) * vec2(view.uncropped().size);
  return {.warp = warpOf(settings, view, tile),
          .aberration = settings.aberration / 100,
          .radialCenter = (dvec2(radial.center) - view.partOrigin) / view.partSize,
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
  return flag(inputs.gain, FINISH_METERED) | flag(inputs.unlit, FINISH_UNLIT) | flag(lens.bends(), FINISH_WARP) |
         flag(lens.aberration > 0, FINISH_ABERRATION) | flag(radial.amount > 0, FINISH_RADIAL_BLUR) |
         flag(radial.seen, FINISH_RADIAL_FADE) | flag(inputs.exposureGrid, FINISH_LOCAL_EXPOSURE) |
         flag(inputs.bloom.glow, FINISH_BLOOM) | flag(inputs.bloom.dirt, FINISH_DIRT) |
         flag(inputs.flares, FINISH_FLARES) | flag(lens.vignette > 0, FINISH_VIGNETTE) |
         flag(lens.gradient.amount > 0, multiplies ? FINISH_GRADUATED : FINISH_LEAK) |
         flag(color.compressGamut, FINISH_GAMUT) | flag(color.colorMatrix() != mat3(1), FINISH_MATRIX) |
         flag(color.levels != Levels(), FINISH_LEVELS) | flag(color.levels.gamma != vec3(1), FINISH_LEVELS_GAMMA) |
         flag(color.vision != ColorSettings::Vision::Normal, FINISH_VISION) |
         flag(inputs.outlines.coverage, FINISH_OUTLINES);
}

}  // namespace

Image addFinish(const Frame& frame, const FinishInputs& given) {
  Graph& graph = frame.graph;
  const FinishInputs inputs = withWholePicture(frame, given);
  const auto& settings = frame.settings<FinishSettings>();
  const auto& background = frame.settings<BackgroundSettings>();
  const MotionVectors& motionVectors = inputs.motionVectors;
  const Display& display = inputs.display;
  const bool last = static_cast<bool>(inputs.finished);
  const Image target = last ? inputs.finished : graph.image("tone mapped", motionVectors.view.size, frame.colorFormat);
  const std::array<Lut, 2> luts = frame.viewState<HeldLuts>().add(graph, frame.uploader, settings.grade);
  const RadialBlur radial = addRadialAnchor(frame, settings.lens.radialBlur, motionVectors);
  const Lut viewTable = addViewTable(frame, display);
  const mat3 primaries = pictureFromScene(frame.settings<ColorSpaceSettings>(), display);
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
      .outlines = pass.read(inputs.outlines.coverage),
      .uvPerPixel = uvPerPixel,
      .bloomSize = inputs.bloom.glow.size(),
      .uvPerBloom = 1.0F / vec2(glm::max(inputs.bloom.glow.size(), 1U)),
      .masksJitter = vec2(motionVectors.smoothed ? motionVectors.view.jitter : dvec2(0)) * uvPerPixel,
      .gridRows = static_cast<float>(inputs.exposureGrid.size().y) / GRID_STOPS,
      .bloomAmount = inputs.bloom.amount,
      .dirtAmount = inputs.bloom.dirtAmount,
      .backdrop = primaries * background.color,
      .outlineColor = primaries * inputs.outlines.color,
      .lens = lensEffectsOf(settings.lens, motionVectors.view, frame.place(), radial),
      .colors = {.matrix = settings.color.colorMatrix(),
                 .black = levels.black,
                 .inverseRange = 1.0F / glm::max(levels.white - levels.black, 1e-4F),
                 .inverseGamma = 1.0F / levels.gamma,
                 .outputBlack = levels.outputBlack,
                 .outputWhite = levels.outputWhite,
                 .lut = luts[0].read(pass),
                 .nextLut = luts[1].read(pass),
                 .vision = settings.color.visionMatrix(),
                 .primaries = primaries,
                 .view = viewTable.read(pass)},
      .display = display.constants};
  pass.fullscreen(
      shaders::finish
          .with("FEATURES", featuresOf(settings, inputs, radial) | (last ? FINISH_LAST : 0) |
                                (frame.tile ? FINISH_TILE : 0) | (primaries != mat3(1) ? FINISH_PRIMARIES : 0) |
                                (viewTable.entries ? FINISH_VIEW_TABLE : 0))
          .with("DISPLAY", display.flags)
          .with("CURVE", settings.color.curve)
          .with("BACKDROP", background.mode)
          .with("LUT", luts[0].parts())
          .with("NEXT_LUT", luts[1].parts()),
      params, target);
  return target;
}

GpuWarp lensWarp(const Frame& frame) {
  return warpOf(frame.settings<FinishSettings>().lens, frame.wholeView, frame.place());
}

}  // namespace kerare
