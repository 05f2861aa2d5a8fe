#include "services/distance_field/field_light.hpp"

#include "services/distance_field/params.h"
#include "shaders.hpp"

namespace kerare {
namespace {

Image addFieldPass(Graph& graph, const FrameContext& frame, const char* name, const gpu::Program& program,
                   const DistanceField& field, const Lighting& lighting, FieldOcclusionParams params) {
  const Image target = graph.image(name, divideUp(frame.view.size, uvec2(2)), Format::R32ui);
  Pass pass = graph.pass(name);
  params.field = field.read(pass);
  params.view = frame.view.gpu();
  params.gbuffer = lighting.gbuffer.read(pass);
  params.noise = {0, frame.samples > 1 ? lighting.noise.offset : vec2(0.5F)};
  pass.fullscreen(program, params, target);
  return target;
}

}  // namespace

Image addFieldOcclusion(Graph& graph, const FrameContext& frame, const DistanceField& field, const Lighting& lighting,
                        float radius, float strength) {
  return addFieldPass(graph, frame, "field occlusion",
                      shaders::fieldOcclusion.with("AFTER_SCREEN_SPACE", lighting.gbuffer.occlusion), field, lighting,
                      {.radius = radius, .strength = strength});
}

Image addFieldShadows(Graph& graph, const FrameContext& frame, const DistanceField& field, const Lighting& lighting,
                      float distance) {
  const GpuSun& sun = lighting.lights.constants.suns[0];
  return addFieldPass(graph, frame, "field shadows", shaders::fieldShadows, field, lighting,
                      {.toSun = sun.back, .tanRadius = sun.tanRadius, .nearest = 0.75F * distance});
}

}  // namespace kerare
