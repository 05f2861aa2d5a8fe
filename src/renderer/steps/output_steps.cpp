#include "renderer/steps/output_steps.hpp"

#include <utility>

#include "stages/camera/finish/finish.hpp"
#include "stages/effects/shader_passes/shader_passes.hpp"
#include "stages/output/debug_lines/debug_lines.hpp"
#include "stages/output/display/display.hpp"
#include "stages/output/interpolation/interpolation.hpp"
#include "stages/output/smaa/smaa.hpp"
#include "stages/output/upscale/upscale.hpp"

namespace kerare {
namespace {

/// Whether widgets can be blended straight into the finished picture, with no layer of their own.
bool takesUiDirectly(const Display& display) { return (display.flags & ~(DISPLAY_DITHER | DISPLAY_GRAIN)) == 0; }

/// It depends on how the frame was enlarged, and those between frames must match it.
struct LatestSharpening {
  float amount = 0;
};

Image makeUiLayer(Graph& graph, Image target) { return graph.image("ui layer", target.size(), Format::Rgba16f); }

Output planOutputOf(const Frame& frame, const Content& content) {
  const auto& settings = frame.settings<DisplaySettings>();
  const auto& ui = frame.settings<UiSettings>();
  const bool enlarged = frame.resolved(frame.wholeView).size != frame.outputSize;
  Output output{.display = displayOf(frame, settings, frame.settings<BackgroundSettings>(),
                                     frame.role.still ? frame.role.number : frame.index),
                .sharpen = std::max(settings.sharpen, enlarged ? frame.settings<ResolutionSettings>().sharpen : 0),
                .hasUi = frame.viewState<UiStage>().plan(frame.deviceState<SharedUi>(), ui, content, frame.outputSize,
                                                         &frame.wholeView,
                                                         frame.role.intoTexture ? 0 : frame.view.layers, frame.tile)};
  fitToColorSpaces(output.display, frame.settings<ColorSpaceSettings>());
  frame.viewState<UiStage>().holdLive(frame.uploader, frame.textures);
  const bool overlaid = output.hasUi || hasDebugLines(frame);
  frame.graph.skip("debug_lines", "the scene has none");
  if (!output.hasUi) frame.graph.skip("ui", ui.enabled ? "no widget is to be seen" : "ui.enabled is off");
  if (!hasSmaa(frame) && !hasPassAt(frame, ShaderPass::Place::AfterToneCurve) && !enlarged && output.sharpen == 0 &&
      !keepsForInterpolation(frame) && (!overlaid || takesUiDirectly(output.display)))
    output.directTarget = frame.role.target;
  return output;
}

}  // namespace

Output planOutput(const Frame& frame) {
  const Output output = planOutputOf(frame, frame.world.content());
  frame.viewState<LatestSharpening>().amount = output.sharpen;
  return output;
}

Image addFrameBetween(const Frame& frame, const Content& content, float fraction) {
  const auto [picture, depth] = frame.viewState<Interpolation>().add(frame.graph, fraction);
  Output output = planOutputOf(frame, content);
  output.sharpen = frame.viewState<LatestSharpening>().amount;
  addDisplayAndUi(frame, output,
                  {.picture = picture,
                   .motionVectors = {frame.view, frame.view, depth},
                   .warp = lensWarp(frame),
                   .display = output.display});
  return depth;
}

void addDisplayAndUi(const Frame& frame, const Output& output, const UiBackdrop& backdrop) {
  const auto addUi = [&](Target target) {
    if (hasDebugLines(frame))
      addDebugLines(frame, backdrop.motionVectors.depth, std::exchange(target, {target.image, gpu::Load::Keep}));
    if (!output.hasUi) return;
    frame.viewState<UiStage>().add(frame.graph, frame.uploader, *frame.deviceState<SharedUi>(), backdrop, target);
  };
  const Image finished = frame.role.target;
  const bool overlaid = output.hasUi || hasDebugLines(frame);
  const Image layer = overlaid && !takesUiDirectly(output.display) ? makeUiLayer(frame.graph, finished) : Image();
  if (layer) addUi({layer, gpu::Load::Zero});
  if (output.directTarget) {
    frame.graph.skip("display", "nothing follows the fused pass, so that encodes the picture itself");
  } else {
    addDisplay(frame.graph, output.display, output.sharpen, backdrop.picture, layer, finished);
  }
  if (overlaid && !layer) addUi({finished, gpu::Load::Keep});
}

void addUiAlone(Graph& graph, Uploader& uploader, UiStage& ui, UiAssets& assets, const Display& display, Image target) {
  const Image layer = takesUiDirectly(display) ? target : makeUiLayer(graph, target);
  ui.add(graph, uploader, assets, {.display = display}, {layer, gpu::Load::Zero});
  if (!takesUiDirectly(display)) addDisplay(graph, display, 0, layer, layer, target);
}

}  // namespace kerare
