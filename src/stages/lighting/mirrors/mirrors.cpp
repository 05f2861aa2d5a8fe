#include "stages/lighting/mirrors/mirrors.hpp"

#include "shaders.hpp"
#include "stages/lighting/mirrors/params.h"

namespace kerare {

FilteredLight addMirrors(const Frame& frame, const Lighting& lighting, const FilteredLight& screen) {
  Graph& graph = frame.graph;
  const Table<PlacedMirror>& mirrors = frame.world.content().mirrors;
  // It runs whether or not one is in view, so that shading stays the same variant as the camera turns.
  if (mirrors.size() == 0 || frame.role.reflections == nullptr || lighting.indirect.filtered.diffuse) {
    graph.skip("mirrors", mirrors.size() == 0 ? "the scene has none" : "rays stand in for them, or mirrors.limit is 0");
    return screen;
  }
  const Image light = graph.image("mirrored light", frame.view.size, frame.colorFormat);
  Pass pass = graph.pass("mirrors");
  MirrorParams params{.view = frame.view.gpu(),
                      .gbuffer = lighting.gbuffer.read(pass),
                      .environment = lighting.environment.read(pass),
                      .preExposure = frame.preExposure,
                      .noiseOffset = frame.noiseOffset()};
  if (screen.specular) params.screen = {screen.guide.read(pass), 0, 0, pass.read(screen.specular), screen.roughest};
  for (const PlanarReflection& one : *frame.role.reflections) {
    if (one.owner != PlanarReflection::Owner::Mirror) continue;
    const PlacedMirror& placed = mirrors[one.index];
    const dmat4 place = translation(-frame.view.eye) * placed.worldFromMirror;
    const dmat4 own(place[0] * double{placed.mirror.size[0] / 2}, place[1] * double{placed.mirror.size[1] / 2},
                    dvec4(dvec3(one.view.mirror.value()), 0), place[3]);
    const dmat4 inverse = glm::inverse(own);
    params.mirrors[params.count++] = {one.read(graph, pass, frame.view.eye), dmat3(inverse), inverse[3], own[2]};
  }
  pass.fullscreen(shaders::mirroredLight.with("SCREEN_STRIDE", screen.specular ? screen.guide.stride : 0)
                      .with("PANORAMA", lighting.environment.filtered),
                  params, light);
  return {.specular = light, .roughest = std::max(ROUGHEST_MIRROR, screen.specular ? screen.roughest : 0)};
}

}  // namespace kerare
