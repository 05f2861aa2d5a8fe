#include "stages/lighting/ground/ground.hpp"

#include <algorithm>

#include "frame/camera/background.hpp"
#include "frame/camera/planar_reflection.hpp"
#include "frame/pipeline.hpp"
#include "scene/framing.hpp"
#include "shaders.hpp"
#include "stages/lighting/ground/ground_shadow.hpp"

namespace kerare {
namespace {

const PlanarReflection* viewFromUnderTheFloor(const Frame& frame) {
  if (frame.role.reflections == nullptr) return nullptr;
  const auto found =
      std::ranges::find(*frame.role.reflections, PlanarReflection::Owner::Ground, &PlanarReflection::owner);
  return found == frame.role.reflections->end() ? nullptr : &*found;
}

void setBorder(GroundLayerParams& params, const Frame& frame, float fraction) {
  if (frame.view.mirror) return;
  // A tile's border is that of the whole picture.
  const dvec2 pixels = dvec2(frame.view.size) / frame.wholeView.partSize;
  const dvec2 square = dvec2(frame.wholeView.size) / frame.wholeView.partSize;
  params.pictureLow = -frame.wholeView.partOrigin * pixels;
  params.pictureHigh = (1.0 - frame.wholeView.partOrigin) * pixels;
  params.border = double{fraction} * std::min(square.x, square.y) * pixels / square;
}

}  // namespace

Box GroundFooting::standing(const Content& content, const GroundSettings& settings) {
  if (!content.instances.changesSince(instances_).empty()) {
    instances_ = content.instances;
    bounds_ = boundsOfVertices(content);
  }
  Box above = bounds_;
  if (!settings.automatic) above.low.y = double{settings.height};
  return above.empty() || above.low.y > above.high.y || above.radius() == 0 ? Box() : above;
}

Image addGroundLayer(const Frame& frame, const GroundInputs& inputs) {
  Graph& graph = frame.graph;
  const auto& settings = frame.settings<GroundSettings>();
  if (settings.mode == GroundSettings::Mode::None) {
    graph.skip("ground", "ground.mode is none");
    return {};
  }
  const Box standing = frame.deviceState<GroundFooting>().standing(frame.world.content(), settings);
  const PlanarReflection* reflection = viewFromUnderTheFloor(frame);
  const bool mirroredFromBelow = frame.view.mirror && frame.view.eye.y < standing.low.y;
  if (standing.empty() || mirroredFromBelow || (!settings.hasShadow() && reflection == nullptr)) {
    graph.skip("ground", "nothing shows on the floor");
    return {};
  }
  auto& shadow = frame.deviceState<GroundShadow>();
  const Image map = settings.hasShadow() ? shadow.add(frame, inputs, standing) : Image();
  const GroundPatch& patch = shadow.patch();
  const Image layer = graph.image("ground layer", frame.view.size, frame.colorFormat);
  Pass pass = graph.pass("ground layer");
  GroundLayerParams params{.view = frame.view.gpu(),
                           .corner = (map ? patch.corner : standing.low) - frame.view.eye,
                           .uvPerMetre = map ? 1.0 / (dvec2(patch.size) * patch.texelSize) : dvec2(0),
                           .opacity = settings.opacity,
                           .reflectance = settings.reflection,
                           .reflectedHeight = settings.reflectionFade *
                                              std::max(static_cast<float>(standing.high.y - standing.low.y), 1e-20F),
                           .shadow = pass.read(map)};
  if (reflection != nullptr) params.reflection = reflection->read(graph, pass, frame.view.eye);
  setBorder(params, frame, settings.border);
  pass.fullscreen(shaders::groundLayer.with("SHADOW", map).with("REFLECTION", reflection != nullptr), params, layer);
  return layer;
}

Image addGroundBehind(const Frame& frame, Image layer, Image color, Image depth) {
  if (!layer) return color;
  const bool sky = frame.settings<BackgroundSettings>().showsSky();
  const Image grounded = frame.graph.image("color on ground", color.size(), color.format());
  Pass pass = frame.graph.pass("lay ground");
  const LayGroundParams params{1.0F / vec2(color.size()), pass.read(layer), pass.read(color),
                               pass.read(sky ? depth : Image())};
  pass.fullscreen(
      shaders::layGround.with("SKY", sky).with("MULTISAMPLED", sky && frame.settings<PipelineSettings>().isForward()),
      params, grounded);
  return grounded;
}

}  // namespace kerare
