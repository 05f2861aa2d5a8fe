#include "renderer/frame.hpp"

#include "stages/accumulate/accumulate.hpp"
#include "stages/deform/deform.hpp"
#include "stages/gbuffer/gbuffer.hpp"
#include "stages/lights/lights.hpp"
#include "stages/motion/motion.hpp"
#include "stages/shade/shade.hpp"

namespace kerare {

FrameOutputs addFrame(Graph& graph, const FrameContext& frame, const FrameSettings& settings, const FrameRole& role,
                      Uploader& uploader, SharedStages& shared, ViewStages& own) {
  const bool temporal = settings.taa.enabled && !role.still;
  FrameOutputs outputs{.overflow = graph.upload("overflow", gpu::bytesOfValue(0U))};
  addDeform(graph, frame.world);
  Rasterizer rasterizer(graph, frame.world, settings.raster, outputs.overflow);

  // The light.
  Lighting lighting{.environment = shared.environment.add(graph)};
  const LightSet lights =
      shared.lights.gather(frame, settings.lights, shared.environment.sun(), uploader, shared.world.textures());
  const Shadows shadows = own.shadows.add(graph, frame, settings.shadows, lights, rasterizer);
  lighting.lights = addLights(graph, frame, settings.lights, lights, shadows);

  // What each pixel shows.
  RasterJob job{.view = frame.view,
                .lodError = settings.raster.lodError * (role.still ? frame.footprint() : 1),
                .footprint = frame.footprint()};
  if (temporal && settings.raster.lodFade) job.fadeFrame = frame.index;
  const Visibility visibility = rasterizer.addVisibility(job, frame.previousView);
  lighting.gbuffer = addGBuffer(graph, frame, visibility, temporal);

  // How bright it is.
  const bool occluded =
      settings.occlusion.enabled && shared.environment.meanLuminance() > 0 && !frame.surroundings.empty();
  if (occluded || (shadows.features & (LIGHTING_SOFT_SHADOWS | LIGHTING_CONTACT_SHADOWS)) != 0)
    lighting.noise = shared.noise.add(graph, uploader, frame.index);
  if (occluded)
    lighting.gbuffer.occlusion = addOcclusion(graph, frame, settings.occlusion, lighting.gbuffer, lighting.noise);
  Image color = addShade(graph, frame, settings.background, lighting);

  // Anti-aliasing.
  if (role.still && settings.samples > 1) {
    color = addAccumulate(graph, color, role.age, settings.samples);
    if (role.age + 1 < settings.samples) return outputs;
  } else {
    if (temporal) {
      const Image motion = frame.sceneChanged() ? addMotion(graph, frame, visibility) : Image();
      color = addTaa(graph, frame, settings.taa,
                     {color, {lighting.gbuffer.depth, lighting.gbuffer.previousDepth}, motion, {}, role.age});
    }
    color = addFxaa(graph, settings.fxaa, color);
  }

  // The camera.
  const Image mask = own.meteringMask.add(graph, uploader, settings.exposure.mask, Format::Rgba8);
  outputs.gain = addExposure(graph, frame, settings.exposure, color, mask, !role.still && role.age > 0);
  const FinishInputs inputs{.color = color,
                            .gain = outputs.gain,
                            .bloom = addBloom(graph, settings.bloom, color, outputs.gain),
                            .bloomAmount = settings.bloom.amount,
                            .dirt = own.dirt.add(graph, uploader, settings.bloom.dirt, Format::Rgba8Srgb),
                            .dirtAmount = settings.bloom.dirtAmount};
  outputs.picture = addFinish(graph, frame, settings.finish, settings.background, inputs, role.format);
  return outputs;
}

}  // namespace kerare
