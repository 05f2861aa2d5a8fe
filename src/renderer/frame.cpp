#include "renderer/frame.hpp"

#include "stages/accumulate/accumulate.hpp"
#include "stages/deform/deform.hpp"
#include "stages/forward/forward.hpp"
#include "stages/gbuffer/gbuffer.hpp"
#include "stages/lights/lights.hpp"
#include "stages/motion/motion.hpp"
#include "stages/shade/shade.hpp"

namespace kerare {

Buffer addFrame(Graph& graph, const FrameContext& frame, const FrameSettings& settings, const FrameRole& role,
                Uploader& uploader, SharedStages& shared, ViewStages& own) {
  const bool temporal = settings.taa.enabled && !role.still;
  const Buffer overflow = graph.upload("overflow", gpu::bytesOfValue(0U));
  addDeform(graph, frame.world);
  Rasterizer rasterizer(graph, frame.world, settings.raster, overflow);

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
  const Layers layers = rasterizer.addLayers(job, visibility, own.lists.layerCapacity(frame.view.size));
  own.lists.watch(graph, overflow, layers.count);
  const auto newDepth = [&](const char* name) { return graph.image(name, frame.view.size, Format::R32f); };
  const History<Image> depth =
      temporal ? graph.history("depth", frame.view.size, Format::R32f) : History<Image>{newDepth("depth"), {}};
  lighting.gbuffer = addGBuffer(graph, frame, visibility, layers.heads ? newDepth("opaque depth") : depth.current);

  // How bright it is.
  const bool occluded =
      settings.occlusion.enabled && shared.environment.meanLuminance() > 0 && !frame.surroundings.empty();
  if (occluded || (shadows.features & (LIGHTING_SOFT_SHADOWS | LIGHTING_CONTACT_SHADOWS)) != 0)
    lighting.noise = shared.noise.add(graph, uploader, frame.index);
  if (occluded)
    lighting.gbuffer.occlusion = addOcclusion(graph, frame, settings.occlusion, lighting.gbuffer, lighting.noise);
  const Image opaque = addShade(graph, frame, settings.background, lighting);
  const Composite composite =
      addForward(graph, frame, settings.background, lighting, visibility, layers, opaque, depth.current);
  Image color = composite.color;
  Image unlit = frame.showsUnlit() ? composite.masks : Image();

  // Anti-aliasing.
  if (role.still && settings.samples > 1) {
    color = addAccumulate(graph, "mean", color, role.age, settings.samples);
    if (unlit) unlit = addAccumulate(graph, "mean masks", unlit, role.age, settings.samples);
    if (!role.target) return {};
  } else {
    if (temporal) {
      const Image motion = frame.sceneChanged() ? addMotion(graph, frame, visibility) : Image();
      color = addTaa(graph, frame, settings.taa,
                     {color, depth, motion, layers.heads ? composite.masks : Image(), role.age});
    }
    color = addFxaa(graph, settings.fxaa, color);
  }

  // The camera.
  const Image mask = own.meteringMask.add(graph, uploader, settings.exposure.mask, Format::Rgba8);
  const Buffer gain = addExposure(graph, frame, settings.exposure, color, mask, unlit, !role.still && role.age > 0);
  const FinishInputs inputs{.color = color,
                            .masks = unlit,
                            .masksJitter = temporal ? frame.view.jitter : dvec2(0),
                            .gain = gain,
                            .bloom = addBloom(graph, settings.bloom, color, gain),
                            .bloomAmount = settings.bloom.amount,
                            .dirt = own.dirt.add(graph, uploader, settings.bloom.dirt, Format::Rgba8Srgb),
                            .dirtAmount = settings.bloom.dirtAmount};
  addFinish(graph, frame, settings.finish, settings.background, inputs, role.target);
  return gain;
}

}  // namespace kerare
