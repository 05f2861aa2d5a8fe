#include "stages/effects/forward/forward.hpp"

#include "frame/light/backdrop.hpp"
#include "services/downsample/downsample.hpp"
#include "shaders.hpp"
#include "stages/effects/forward/params.h"
#include "world/shader_store.hpp"

namespace kerare {

namespace {

ForwardParams forwardParams(const Graph& graph, Pass& pass, const FrameContext& frame, const Lighting& lighting,
                            const Visibility& visibility) {
  return {.lighting = lighting.read(pass, frame),
          .resolve = frame.resolve(pass, visibility, graph.device().capabilities()),
          .noiseOffset = frame.noiseOffset(),
          .noiseFraction = frame.samples > 1 ? 1.0F : 0.0F};
}

}  // namespace

Image addLayeredMaterials(const Frame& frame, const Lighting& lighting, const Visibility& visibility, Image color) {
  Graph& graph = frame.graph;
  const uint flags = frame.world.materials().forwardFlags();
  if (flags == 0) return color;
  Pass pass = graph.pass("forward");
  ForwardParams params = forwardParams(graph, pass, frame, lighting, visibility);
  params.pixels = pass.read(visibility.pixels);
  params.bareSurface = pass.read(lighting.gbuffer.bareSurface);
  const gpu::Shader& shader = frame.world.materials().shaders().variantOf(shaders::forwardOpaque, ShaderSet::Forward);
  pass.fullscreen(lighting.program(shader).with("MATERIALS", flags).with("DECORATED", lighting.gbuffer.bareSurface),
                  params, {{{color, gpu::Load::Keep}}}, gpu::Blend::Add);
  return color;
}

LitSurfaces addForwardPipeline(const Frame& frame, const Lighting& lighting, const Visibility& visibility,
                               Image colorTarget, Image depthTarget) {
  Graph& graph = frame.graph;
  const uvec2 size = frame.view.size;
  LitSurfaces lit{colorTarget ? colorTarget : graph.image("color", size, frame.colorFormat), lighting.gbuffer};
  lit.gbuffer.depth = depthTarget ? depthTarget : graph.image("forward depth", size, Format::R32f);
  lit.gbuffer.unlit = graph.image("opaque masks", size, Format::Rg8);

  GBuffer needed = lighting.gbuffer;
  if (!needed.bareSurface) needed.surface = {};
  if ((lighting.lights.features & LIGHTING_CONTACT_SHADOWS) == 0) needed.depth = {};
  const Backdrop backdrop = backdropOf(frame);
  Pass pass = graph.pass("forward pipeline");
  ForwardParams params = forwardParams(graph, pass, frame, lighting.on(needed, lighting.indirect), visibility);
  params.pixels = pass.read(visibility.pixels);
  params.bareSurface = pass.read(needed.bareSurface);
  params.sampleIds = pass.read(visibility.sampleIds);
  params.sampleDepths = pass.read(visibility.sampleDepths);
  params.compression = frame.allSettings.raw ? 0 : 1;
  params.sky = backdrop.look;
  const MaterialStore& materials = frame.world.materials();
  pass.fullscreen(lighting.program(materials.shaders().variantOf(shaders::forwardAll, ShaderSet::Hits))
                      .with("MATERIALS", materials.opaqueFlags() | (frame.world.hasLinesOrPoints() ? MESH_LINES : 0))
                      .with("DECORATED", needed.bareSurface)
                      .with("SKY", backdrop.kind)
                      .with("MULTISAMPLED", visibility.sampleIds),
                  params, Canvas{{lit.color, lit.gbuffer.depth, lit.gbuffer.unlit}});
  return lit;
}

Composite addTransparency(const Frame& frame, const TransparencyJob& job) {
  Graph& graph = frame.graph;
  const auto& background = frame.settings<BackgroundSettings>();
  const auto& [lighting, visibility, layers, color, depthTarget, air, side, glass] = job;
  const MaterialStore& materials = frame.world.materials();
  const uint thin = frame.world.hasLinesOrPoints() ? MESH_LINES : 0;
  graph.skip("forward", "no material is transparent or has more layers than the G-buffer holds");
  Composite composite{color, {}};
  // Water changes the G-buffer.
  const Image opaqueMasks = visibility.water ? Image() : lighting.gbuffer.unlit;
  if (opaqueMasks && !layers.heads) return {color, frame.showsUnlit() ? opaqueMasks : Image()};
  if (layers.heads || frame.showsUnlit()) composite.masks = graph.image("masks", color.size(), Format::Rg8);
  if (!layers.heads) {
    if (composite.masks) {
      Pass pass = graph.pass("unlit mask");
      pass.fullscreen(shaders::unlitMask, UnlitMaskParams{lighting.gbuffer.read(pass)}, composite.masks);
    }
    return composite;
  }

  std::vector<Image> behind{color};
  while ((materials.transparentFlags() & MATERIAL_FROSTED) != 0 && behind.size() <= BACKDROP_LEVELS) {
    behind.push_back(addDownsample(graph, "glass blur", behind.back(), color.format()));
  }
  composite.color = graph.image("layered color", color.size(), color.format());
  Pass pass = graph.pass("transparency");
  const GBuffer needed = lighting.gbuffer.with(&GBuffer::surface, opaqueMasks ? Image() : lighting.gbuffer.surface);
  ForwardParams params = forwardParams(graph, pass, frame, lighting.on(needed, lighting.indirect), visibility);
  params.beyondGlass = pass.read(glass.light);
  params.throughGlass = pass.read(glass.through);
  params.wholeHeight = static_cast<float>(frame.view.uncropped().size.y);
  params.opaqueMasks = pass.read(opaqueMasks);
  params.backdrop = background.mode == BackgroundSettings::Mode::Color ? background.color : vec3(-1);
  params.pixels = pass.write(visibility.pixels);
  params.layers = {pass.read(layers.heads), pass.read(layers.list)};
  params.fog = air.fog.read(pass);
  params.water = pass.read(visibility.water);
  params.behind = pass.read(color);
  for (std::size_t level = 1; level < behind.size(); ++level) pass.read(behind[level]);
  const uint flags = materials.transparentFlags() | (materials.flags() & MATERIAL_UNLIT) | thin;
  pass.fullscreen(lighting.program(materials.shaders().variantOf(shaders::forwardLayers, ShaderSet::Transparent))
                      .with("MATERIALS", flags)
                      .with("DECORATED", false)
                      .with("AFTER_FORWARD", opaqueMasks)
                      .with("TRACED_GLASS", glass.light)
                      .with("FOGGED", air.fog)
                      .with("MESH_PARTICLES", air.hasMeshParticles)
                      .with("SIDE", !visibility.water                ? 0
                                    : side == LayerSide::BehindWater ? 1
                                                                     : 2),
                  params, Canvas{{composite.color, composite.masks, depthTarget}});
  return composite;
}

}  // namespace kerare
