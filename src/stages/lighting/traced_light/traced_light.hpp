// Path-traced diffuse and specular light with multiple importance sampling (Veach and Guibas 1995, "Optimally Combining
// Sampling Techniques for Monte Carlo Rendering"), denoised. The prefiltered environment is a control variate.
// Reads: the G-buffer; the rays' scene and its light sources; motion vectors; blue noise.
// Writes: light for the two lobes, without their albedos; the guide for upsampling it.

#pragma once

#include "frame/frame.hpp"
#include "frame/noise.hpp"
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
  const Rays& rays;
  const GBuffer& gbuffer;
  Noise noise;
  Image motion;  ///< may be empty if only the camera has moved
};

/// The guide, and denoised light for its two lobes.
FilteredLight addTracedLight(const Frame& frame, const TracedLightJob& job);

}  // namespace kerare
