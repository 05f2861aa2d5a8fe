#pragma once

#include "frame/air/air_light.h"
#include "frame/frame_context.hpp"
#include "frame/light/environment.hpp"
#include "frame/light/indirect.hpp"
#include "frame/light/lights.hpp"

namespace kerare {

/// What every pass that lights fog, shafts or particles shares.
struct AirLight {
  static constexpr uint directFeatures = LIGHT_LOCAL | LIGHT_SPOT | LIGHT_RECTANGLE | LIGHT_CAPSULE | LIGHT_PROFILE |
                                         LIGHT_PROJECTION | LIGHT_SHADOW | LIGHT_SHADOW_CUBE | LIGHTING_CLUSTERED |
                                         LIGHTING_SUN_SHADOW | LIGHTING_SUN_PROJECTION | LIGHTING_TINTED_SHADOWS |
                                         LIGHTING_PARTICLE_SHADOWS;

  Lights lights;
  EnvironmentLight environment;
  Probes probes;

  GpuAirLight read(Pass& pass, const FrameContext& frame) const {
    Lights coarse = lights;
    for (ShadowImages* atlas : {&coarse.sunAtlas, &coarse.localAtlas}) atlas->depth = atlas->half;
    GpuAirLight air{coarse.read(pass), probes.read(pass), environment.read(pass),
                    frame.view.gpu(),  frame.preExposure, 60000};
    // Maps are still addressed in the texels of the full size.
    air.lights.sunAtlas.uvPerTexel /= 2;
    air.lights.localAtlas.uvPerTexel /= 2;
    return air;
  }

  /// The shader with air_light.glsl's constants set. Only the `wanted` features make a new variant.
  [[nodiscard]] gpu::Program program(const gpu::Shader& shader, uint wanted) const {
    const uint features = (lights.features & directFeatures) | (environment.filtered ? LIGHTING_PANORAMA : 0) |
                          (probes.irradiance ? LIGHTING_PROBES : 0);
    return shader.with("FEATURES", features & wanted)
        .with("SUNS", (wanted & LIGHTING_SUN_SHADOW) != 0 ? lights.sunCount : 0);
  }
};

}  // namespace kerare
