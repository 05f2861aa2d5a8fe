#include "services/distance_field/field_light.hpp"

#include "services/distance_field/distance_field.hpp"
#include "services/distance_field/params.h"
#include "shaders.hpp"

namespace kerare {
namespace {

Image addFieldPass(Graph& graph, const FrameContext& frame, const char* name, const gpu::Program& program,
                   const DistanceField& field, const Lighting& lighting, FieldOcclusionParams params,
                   Format format = Format::R32ui) {
  const Image target = graph.image(name, divideUp(frame.view.size, uvec2(2)), format);
  Pass pass = graph.pass(name);
  params.field = field.read(pass);
  params.view = frame.view.gpu();
  params.gbuffer = lighting.gbuffer.read(pass);
  params.noise = {0, frame.samples > 1 ? lighting.noise.offset : vec2(0.5F)};
  pass.fullscreen(program, params, target);
  return target;
}

Image addFieldOcclusion(Graph& graph, const FrameContext& frame, const DistanceField& field, const Lighting& lighting,
                        float radius, float strength) {
  return addFieldPass(graph, frame, "field occlusion",
                      shaders::fieldOcclusion.with("AFTER_SCREEN_SPACE", lighting.gbuffer.occlusion), field, lighting,
                      {.radius = radius, .strength = strength},
                      lighting.gbuffer.occlusion ? lighting.gbuffer.occlusion.format() : Format::R32ui);
}

Image addFieldShadows(Graph& graph, const FrameContext& frame, const DistanceField& field, const Lighting& lighting,
                      float distance) {
  const GpuSun& sun = lighting.lights.constants.suns[0];
  return addFieldPass(graph, frame, "field shadows", shaders::fieldShadows, field, lighting,
                      {.toSun = sun.back, .tanRadius = sun.tanRadius, .nearest = 0.75F * distance});
}

}  // namespace

FieldLight addFieldLight(const Frame& frame, const Lighting& lighting, const AmbientScale& ambient, float shadowsFrom) {
  const auto& settings = frame.settings<DistanceFieldSettings>();
  const bool occludes = settings.enabled && ambient.needsOcclusion && settings.strength > 0;
  const bool shadows = settings.enabled && shadowsFrom > 0;
  FieldLight light{.occlusion = lighting.gbuffer.occlusion};
  if (!occludes && !shadows) {
    frame.graph.skip("distance_field", settings.enabled ? "there is nothing for it to occlude or shadow"
                                                        : "distance_field.enabled is off");
    frame.viewStates.forget<DistanceFieldStage>();
    return light;
  }
  const float radius = settings.radius > 0 ? settings.radius : ambient.radius;
  const float voxel = std::min(occludes ? radius / 4 : 1e30F, shadows ? shadowsFrom / 8 : 1e30F);
  const DistanceField field = frame.viewState<DistanceFieldStage>().add(
      frame.graph, frame, static_cast<double>(voxel), farthestDistance(frame.surroundings, frame.view.eye),
      frame.role.still || frame.role.age == 0);
  if (shadows) light.farShadows = addFieldShadows(frame.graph, frame, field, lighting, shadowsFrom);
  if (occludes) light.occlusion = addFieldOcclusion(frame.graph, frame, field, lighting, radius, settings.strength);
  return light;
}

}  // namespace kerare
