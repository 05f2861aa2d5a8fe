#include "stages/output/debug/debug.hpp"

#include <algorithm>

#include "shaders.hpp"
#include "stages/output/debug/params.h"

namespace kerare {
namespace {

static_assert(static_cast<uint>(DebugSettings::View::DepthPyramid) == DEBUG_DEPTH_PYRAMID);

void addBounds(Graph& graph, const FrameContext& frame, Image depth, Image picture) {
  Pass pass = graph.pass("debug bounds");
  const DebugBoundsParams params{.clipFromRelative = frame.view.clipFromRelative(),
                                 .instances = frame.world.instances(),
                                 .eye = toFarPoint(frame.view.eye),
                                 .size = frame.view.size,
                                 .forward = -frame.view.axes[2],
                                 .depth = pass.read(depth)};
  pass.draw({.vertex = shaders::boundsCorners, .fragment = shaders::boundsEdges, .blend = gpu::Blend::Over}, params,
            Canvas{{{picture, gpu::Load::Keep}}}, frame.world.instanceRows() * BOX_VERTICES);
}

}  // namespace

Image addDebugView(const Frame& frame, const DebugInputs& inputs, Image lit) {
  Graph& graph = frame.graph;
  const auto& settings = frame.settings<DebugSettings>();
  if (!settings.replacesPicture()) {
    graph.skip("debug", "debug.view is none");
    return lit;
  }
  const double far = frame.surroundings.empty() ? 1 : farthestDistance(frame.surroundings, frame.view.eye);
  const double near =
      frame.surroundings.empty() ? 0.5 : std::max(frame.surroundings.distanceTo(frame.view.eye), far / 30);
  const Buffer pyramid = settings.view == DebugSettings::View::DepthPyramid ? inputs.pyramid.depths : Buffer();
  const auto levels = static_cast<uint>(pyramidLevels(frame.view.size).levels.size());

  const Image picture = graph.image("debug color", frame.view.size, Format::Rgba16f);
  Pass pass = graph.pass("debug view");
  const DebugViewParams params{
      .lights = inputs.lights.read(pass),
      .resolve = frame.resolve(pass, inputs.visibility, graph.device().capabilities()),
      .pyramid = pyramid ? pyramidLayout(inputs.pyramid.viewSize, pass.read(pyramid)) : GpuPyramid{},
      .pixels = pass.read(inputs.visibility.pixels),
      .overdraw = pass.read(inputs.overdraw),
      .gbuffer = inputs.gbuffer.read(pass),
      .depthRange = dvec2(near, far),
      .pyramidLevel = std::min(settings.level, levels - 1)};
  pass.fullscreen(shaders::debugView.with("VIEW", settings.view).with("SCREEN_OCCLUSION", inputs.gbuffer.occlusion),
                  params, picture);
  if (settings.view == DebugSettings::View::Bounds && frame.world.instanceRows() > 0)
    addBounds(graph, frame, inputs.gbuffer.depth, picture);
  return picture;
}

}  // namespace kerare
