#include "renderer/frame.hpp"

#include "renderer/surface_steps.hpp"
#include "renderer/water_steps.hpp"
#include "services/deform/deform.hpp"
#include "stages/lighting/lights/lights.hpp"

namespace kerare {

Buffer addFrame(Graph& graph, const FrameContext& frame, const FrameSettings& settings, const FrameRole& role,
                Uploader& uploader, SharedStages& shared, ViewStages& own) {
  // The shapes.
  const FrameContext since = sincePast(frame, role);
  addDeform(graph, frame.world);
  shared.outdoors.addGrowth(graph, since);
  Rasterizer rasterizer(graph, frame.world, settings.raster);
  EffectSteps effects(graph, frame, settings, role, uploader, shared.world.textures(), own.effects);

  // The light.
  Lighting lighting{.environment = shared.environment.add(graph)};
  LightSet lights =
      shared.lights.gather(frame, settings.lights, shared.environment.sun(), uploader, shared.world.textures());
  lights.lightAir = effects.lightAir(lights);
  chooseTracedShadows(frame, settings.bounce.tracedShadows.lights, lights);
  const Shadows shadows = own.shadows.add(graph, frame, settings.shadows, lights, rasterizer);
  lighting.lights = addLights(graph, frame, settings.lights, lights, shadows);
  effects.addShelter(rasterizer);

  // What each pixel shows.
  const auto [visibility, layers, water, gbuffer, depth, overdraw, lodError] =
      addSurfaces(graph, frame, settings, role, rasterizer, own.lists, shared.frozenView);
  lighting.gbuffer = effects.addDecoration(gbuffer, visibility);
  const std::vector<PosedHair> hairs = shared.hair.addPoses(graph, since, settings.hair, uploader, lighting.hair);

  // How bright it is.
  const GpuCoarseness coarseness = shared.outdoors.coarseness(frame, lodError);
  const LightSteps steps{
      graph,  frame,      settings, role,      uploader, shared.light, own.distanceField, shared.environment,
      lights, visibility, layers,   coarseness};
  IndirectLight onLayers;
  Image color = steps.add(lighting, onLayers);
  Lighting onHair = lighting;
  lighting.indirect = onLayers;

  // What it is seen through.
  const WaterSteps waters{graph, frame, settings.background, visibility, layers, water, effects.ripples()};
  const std::vector<PosedHair> dryHairs = waters.addSunkenHair(hairs, onHair, steps.white(), color);
  color = waters.add(lighting, color, depth.current);
  onHair.gbuffer = lighting.gbuffer;
  shared.outdoors.addAir(graph, frame, settings.background, water.submerged, lighting.gbuffer.depth, color);
  const EffectSteps::Opaque lit{color,          lighting, lights, shared.light.probes, layers, own.camera.wholeView(),
                                water.submerged};
  const DrawnHair hair = addHair(graph, since, dryHairs, onHair, steps.white(), effects.addAir(lit), color);
  Composite composite = addTransparency(graph, frame, settings.background, lighting, visibility, layers, color,
                                        depth.current, effects.addBehindLayers(lit));
  const DrawnEffects drawn = effects.addForeground(composite.color);
  if (const Image view =
          addDebugView(graph, frame, settings.debug, {lighting, visibility, overdraw, rasterizer.pyramid()}))
    composite.color = view;

  // The camera, the display and the user interface.
  return own.camera.add(graph, frame, settings.camera, role, uploader,
                        {composite.color, composite.masks, static_cast<bool>(layers.heads), depth, visibility, lights,
                         settings.background, hair, drawn, lighting.gbuffer.depth, shared.ui});
}

}  // namespace kerare
