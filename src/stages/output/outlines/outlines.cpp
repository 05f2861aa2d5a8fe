#include "stages/output/outlines/outlines.hpp"

#include "services/raster/rasterizer.hpp"
#include "shaders.hpp"
#include "stages/output/outlines/params.h"

namespace kerare {
namespace {

/// How many fine pixels lie across one of the picture's.
uint finenessOf(const Frame& frame, uvec2 size) {
  constexpr std::size_t mostPixels = std::size_t{1} << 26U;
  const uint largestSide = frame.graph.device().capabilities().maxImageSide;
  uint fineness = frame.role.still ? 3 : 2;
  while (fineness > 1 && (std::size_t{size.x} * size.y * fineness * fineness > mostPixels ||
                          std::max(size.x, size.y) * fineness > largestSide))
    --fineness;
  return fineness;
}

Image addOutlineSurfaces(const Frame& frame, const Viewpoint& view) {
  RasterSettings settings = frame.settings<RasterSettings>();
  // The history of depths belongs to the picture's own rasterizer.
  settings.occlusion = false;
  Rasterizer rasterizer(frame.graph, frame.world, settings);
  // The same levels of detail as there, since only those have been posed.
  const float finer = static_cast<float>(view.size.y) / static_cast<float>(frame.view.size.y);
  const Visibility visibility =
      rasterizer.addVisibility({.view = view, .lodError = frame.lodErrors.meshError * finer}, view);

  const Image surfaces = frame.graph.image("outline surfaces", view.size, Format::Rg32ui);
  FrameContext fine = static_cast<const FrameContext&>(frame);
  fine.view = view;
  Pass pass = frame.graph.pass("outline surfaces");
  const OutlineSurfaceParams params{fine.resolve(pass, visibility, frame.graph.device().capabilities()),
                                    pass.read(visibility.pixels), frame.world.instances()};
  pass.fullscreen(shaders::outlineSurfaces, params, surfaces);
  return surfaces;
}

}  // namespace

Outlines addOutlines(const Frame& frame) {
  Graph& graph = frame.graph;
  const auto& settings = frame.settings<OutlineSettings>();
  if (!settings.enabled) {
    graph.skip("outlines", "outlines.enabled is off");
    return {};
  }
  Viewpoint view = frame.resolved(frame.wholeView);
  const uvec2 size = view.size;
  const uint fineness = finenessOf(frame, size);
  view.size *= fineness;
  // With samples at the corners of pixels, the edges between them fall on their middles.
  view.jitter = dvec2(-0.5);
  const Image surfaces = addOutlineSurfaces(frame, view);

  const Image edges = graph.image("outline edges", view.size, Format::R8);
  Pass find = graph.pass("outline edges");
  const float creaseCosine = settings.creaseAngle < 180 ? std::cos(glm::radians(settings.creaseAngle)) : -2;
  find.fullscreen(shaders::outlineEdges,
                  OutlineEdgeParams{view.gpu(), view.depthFromClip(), find.read(surfaces), creaseCosine,
                                    settings.objects ? 0xffff0000U : 0},
                  edges);

  const float radius = settings.width / 2 * static_cast<float>(view.size.y) / static_cast<float>(frame.outputSize.y);
  const auto addStep = [&](const char* name, const gpu::Program& program, Image source, uvec2 targetSize) {
    const Image target = graph.image(name, targetSize, Format::R8);
    Pass pass = graph.pass(name);
    const auto reach = static_cast<int>(std::ceil(radius - 0.5F));
    pass.fullscreen(program, OutlineWidthParams{pass.read(source), ivec2(view.size) - 1, radius, reach}, target);
    return target;
  };
  const Image distances = addStep("outline distances", shaders::outlineDistances, edges, view.size);
  return {addStep("outlines", shaders::outlineCoverage.with("FINENESS", fineness), distances, size), settings.color};
}

}  // namespace kerare
