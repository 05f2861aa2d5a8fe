#pragma once

#include "frame/noise.hpp"
#include "frame/surfaces/coarseness.h"
#include "services/denoise/denoise.hpp"
#include "services/paths/light_sources.hpp"

namespace kerare {

struct TracedLightSettings {
  bool enabled = false;
  uint bounces = 12;
  bool halfSize = true;

  void declare(Fields& fields) {
    fields.flag("rays.light", enabled, "Trace diffuse light and reflections, in place of occlusion and baked light.");
    fields.integer("rays.bounces", bounces, {1, 64},
                   "The most surfaces that a path meets, in each frame and in a bake.");
    fields.flag("rays.half_size", halfSize,
                "In a moving picture, trace for one pixel in four. A still traces for all.");
  }
};

struct TracedLightJob {
  std::string prefix;  ///< of its names
  const RayScene& rays;
  const Sources& sources;
  const GBuffer& gbuffer;
  Noise noise;
  Image motion;  ///< may be empty if only the camera has moved
  bool still = false;
  GpuCoarseness coarseness{};
  float whiteLevel = 1;  ///< cd/m²: about what a white surface has in the scene's main light
};

/// The guide, and denoised light for its two lobes.
IndirectLight addTracedLight(Graph& graph, const FrameContext& frame, const TracedLightSettings& settings,
                             const DenoiseSettings& denoise, const TracedLightJob& job);

}  // namespace kerare
