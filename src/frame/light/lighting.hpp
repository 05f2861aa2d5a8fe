#pragma once

#include "frame/frame_context.hpp"
#include "frame/light/environment.hpp"
#include "frame/light/hair_volumes.hpp"
#include "frame/light/indirect.hpp"
#include "frame/light/lighting.h"
#include "frame/light/lights.hpp"
#include "frame/noise.hpp"
#include "frame/surfaces/gbuffer.hpp"

namespace kerare {

struct Lighting;

/// What is the same for every kind of surface in a frame.
struct SceneLight {
  Lights lights;
  EnvironmentLight environment;
  Noise noise;
  HairVolumes hair;
  Visibility objects;  ///< for their layers

  [[nodiscard]] Lighting on(const GBuffer& gbuffer, const IndirectLight& indirect = {}) const;
};

/// What a pass needs to light one kind of surface.
struct Lighting : SceneLight {
  GBuffer gbuffer;
  IndirectLight indirect;

  GpuLighting read(Pass& pass, const FrameContext& frame) const {
    GpuObjectLayers layers{};
    if ((lights.features & LIGHTING_LAYERS) != 0)
      layers = {frame.world.instances(), pass.read(objects.pixels), pass.read(objects.slots)};
    return {lights.read(pass),      layers,
            indirect.read(pass),    hair.read(pass),
            frame.view.gpu(),       gbuffer.read(pass),
            environment.read(pass), noise.read(pass),
            frame.preExposure,      frame.colorFormat == Format::Rgba32f ? 1e30F : 60000};
  }

  /// The shader with ambient.glsl's constants set. Only the `wanted` features are compiled in.
  [[nodiscard]] gpu::Program program(const gpu::Shader& shader, uint wanted = ~0U) const {
    const uint features = lights.features | indirect.features() | (hair.densities ? LIGHTING_HAIR : 0) |
                          (environment.filtered ? LIGHTING_PANORAMA : 0) | (gbuffer.occlusion ? LIGHTING_OCCLUSION : 0);
    return shader.with("FEATURES", features & wanted).with("SUNS", lights.sunCount);
  }
};

inline Lighting SceneLight::on(const GBuffer& gbuffer, const IndirectLight& indirect) const {
  return {*this, gbuffer, indirect};
}

}  // namespace kerare
