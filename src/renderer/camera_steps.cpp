#include "renderer/camera_steps.hpp"

#include <algorithm>

#include "stages/camera/accumulate/accumulate.hpp"
#include "stages/camera/interlace/interlace.hpp"
#include "stages/camera/motion/motion.hpp"

namespace kerare {
namespace {

/// Whether widgets can be blended straight into the finished picture, with no layer of their own.
bool takesUiDirectly(const Display& display) { return (display.flags & ~(DISPLAY_DITHER | DISPLAY_GRAIN)) == 0; }

}  // namespace

Buffer CameraSteps::add(Graph& graph, const FrameContext& frame, const CameraSettings& settings, const FrameRole& role,
                        Uploader& uploader, const LitPicture& lit) {
  const Step step{graph, frame, settings, role, uploader, lit};
  Negative negative{track(step), frame.showsUnlit() ? lit.masks : Image()};
  Image& color = negative.picture.color;

  // Blurs need depth, which a mean of samples lacks. So each sample of a still is blurred, and then they are averaged.
  const bool averaged = role.still && frame.samples > 1;
  if (averaged) {
    for (const char* stage : {"interlace", "taa", "fxaa"}) graph.skip(stage, "a still's samples are averaged");
    blur(step, negative);
    color = addAccumulate(graph, "mean", color, role.age, frame.samples);
    if (negative.unlit) negative.unlit = addAccumulate(graph, "mean masks", negative.unlit, role.age, frame.samples);
    if (!role.target) return {};
  } else {
    graph.skip("accumulate", "this is not a still of several samples");
    smooth(step, negative);
  }

  const Image mask = meteringMask_.add(graph, uploader, settings.exposure.mask, Format::Rgba8);
  const Buffer gain =
      role.gain && settings.exposure.automatic
          ? graph.upload("gain", gpu::bytesOfValue(*role.gain))
          : addExposure(graph, frame, settings.exposure, color, mask, negative.unlit, !role.still && role.age > 0);
  if (!averaged) blur(step, negative);
  color = addLateParticles(graph, lit.effects.late, color);
  develop(step, negative.picture.tracking, scatter(step, negative, gain));
  return gain;
}

void CameraSteps::smooth(const Step& step, Negative& negative) {
  const auto& [graph, frame, settings, role, uploader, lit] = step;
  TrackedPicture& picture = negative.picture;
  if (settings.taa.enabled && !role.still) {
    picture.color = addTaa(graph, frame, settings.taa, picture, lit.hasLayers ? lit.masks : Image(), role.age);
    picture.tracking.smoothed = true;
    graph.skip("interlace", frame.interlaced ? "TAA rebuilds the missing columns" : "resolution.interlace is off");
  } else {
    graph.skip("taa", role.still ? "this is a still" : "taa.enabled is off");
    picture.color = addDeinterlace(graph, frame, picture.color, picture.tracking);
  }
  picture.color = addFxaa(graph, settings.fxaa, picture.color);
}

/// The shutter and the aperture.
void CameraSteps::blur(const Step& step, Negative& negative) {
  const auto& [graph, frame, settings, role, uploader, lit] = step;
  const Tracking& tracking = negative.picture.tracking;
  const Buffer focus = addFocus(graph, frame, settings.defocus, tracking.depth, !role.still);
  for (Image* image : {&negative.picture.color, &negative.unlit}) {
    if (!*image) continue;
    *image = addMotionBlur(graph, settings.motionBlur, tracking, *image, frame.index);
    *image = addDefocus(graph, settings.defocus, tracking, focus, *image);
  }
}

/// What the glass adds to the picture, and what else the fused pass reads.
FinishInputs CameraSteps::scatter(const Step& step, const Negative& negative, Buffer gain) {
  const auto& [graph, frame, settings, role, uploader, lit] = step;
  const Image color = negative.picture.color;
  const Tracking& tracking = negative.picture.tracking;
  return {.color = color,
          .masks = negative.unlit,
          .masksJitter = tracking.smoothed ? tracking.view.jitter : dvec2(0),
          .gain = gain,
          .exposureGrid = addLocalExposure(graph, settings.localExposure, color, gain),
          .bloom = addBloom(graph, settings.bloom, color, gain),
          .bloomAmount = settings.bloom.amount,
          .dirt = dirt_.add(graph, uploader, settings.bloom.dirt, Format::Rgba8Srgb),
          .dirtAmount = settings.bloom.dirtAmount,
          .flares = addFlares(graph, settings.flares, lit.lights, tracking, frame.preExposure, gain),
          .luts = luts_.add(graph, uploader, settings.finish.grade)};
}

/// The fused pass, and what works on the colours that a display shows.
void CameraSteps::develop(const Step& step, const Tracking& tracking, const FinishInputs& inputs) {
  const auto& [graph, frame, settings, role, uploader, lit] = step;
  const Display display = displayOf(frame, settings.display, lit.background, role.still ? role.number : frame.index);
  const bool enlarged = view_.size != frame.outputSize;
  const float sharpen = std::max(settings.display.sharpen, enlarged ? settings.resolution.sharpen : 0);
  SmaaSettings smaa = settings.smaa;
  smaa.enabled = smaa.enabled && (!role.still || frame.samples == 1);
  const bool hasUi = ui_.plan(lit.ui, settings.ui, frame.world.content(), frame.outputSize, &view_);
  if (!hasUi) graph.skip("ui", settings.ui.enabled ? "no widget is to be seen" : "ui.enabled is off");
  const Image uiLayer =
      hasUi && !takesUiDirectly(display) ? graph.image("ui layer", frame.outputSize, Format::Rgba16f) : Image();
  const bool fused = !smaa.enabled && !enlarged && sharpen == 0 && !uiLayer;

  Image picture = fused ? role.target : graph.image("developed", view_.size, frame.colorFormat);
  addFinish(graph, settings.finish, lit.background, display, tracking, inputs, picture, fused);
  const bool premultiplied = (display.flags & (DISPLAY_TRANSPARENT | DISPLAY_LINEAR)) == DISPLAY_TRANSPARENT;
  picture = smaa_.add(graph, uploader, smaa,
                      {picture, premultiplied, smaaSample_, tracking, warpOf(settings.finish.lens, view_)});
  picture = addUpscale(graph, picture, frame.outputSize);
  UiBackdrop backdrop{picture, tracking, warpOf(settings.finish.lens, view_), display};
  backdrop.tracking.depth = lit.opaqueDepth;
  if (uiLayer) ui_.add(graph, uploader, *lit.ui, backdrop, {uiLayer, gpu::Load::Zero});
  if (fused) {
    graph.skip("display", "nothing follows the fused pass, so that encodes the picture itself");
  } else {
    addDisplay(graph, display, sharpen, picture, uiLayer, role.target);
  }
  if (hasUi && !uiLayer) ui_.add(graph, uploader, *lit.ui, backdrop, {role.target, gpu::Load::Keep});
}

void CameraSteps::addUiAlone(Graph& graph, Uploader& uploader, UiAssets& assets, const Display& display, Image target) {
  const Image layer = takesUiDirectly(display) ? target : graph.image("ui layer", target.size(), Format::Rgba16f);
  ui_.add(graph, uploader, assets, {.display = display}, {layer, gpu::Load::Zero});
  if (!takesUiDirectly(display)) addDisplay(graph, display, 0, layer, layer, target);
}

/// The motion pass is dropped again if no stage reads it.
TrackedPicture CameraSteps::track(const Step& step) const {
  const auto& [graph, frame, settings, role, uploader, lit] = step;
  const FrameContext since = sincePast(frame, role);
  if (!since.sceneChanged()) graph.skip("motion", "nothing but the camera has moved");
  const Image motion = since.sceneChanged() ? addMotion(graph, since, lit.visibility) : Image();
  addHairMotion(graph, lit.hair, lit.depth.current, motion);
  const auto parity = frame.interlaced ? std::optional(frame.index % 2) : std::nullopt;
  return {lit.color,
          {view_, previousView_, lit.depth.current, motion, parity},
          lit.depth.previous,
          lit.effects.particleMask,
          lit.effects.restless};
}

void CameraSteps::plan(FrameContext& frame, const CameraSettings& settings, const FrameRole& role) {
  frame.renderScale = role.still ? settings.resolution.scale : resolution_.scale(settings.resolution);
  frame.view.size = glm::max(uvec2(vec2(frame.outputSize) * frame.renderScale + 0.5F), 1U);
  frame.interlaced = settings.resolution.interlace && !role.still && frame.view.size.x > 1;

  smaaSample_ = SmaaSample::Center;
  if (role.still) {
    frame.view.jitter = stillJitter(role.age, frame.samples);
  } else if (settings.taa.enabled) {
    frame.samples = taaSamples;
    // Both halves of an interlaced picture sample at one place.
    frame.view.jitter = taaJitter(frame.interlaced ? frame.index / 2 : frame.index);
  } else if (settings.smaa.enabled && settings.smaa.temporal && !frame.interlaced) {
    smaaSample_ = smaaSampleOf(frame.index);
    frame.view.jitter = smaaJitter(smaaSample_);
  }

  previousView_ = role.age > 0 && !role.still ? view_ : frame.view;
  if (role.past) previousView_ = role.past->view;
  view_ = frame.view;
  if (frame.interlaced) frame.view = everyOtherColumn(view_, frame.index);
}

}  // namespace kerare
