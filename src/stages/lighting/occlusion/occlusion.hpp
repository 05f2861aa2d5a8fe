// Screen-space ambient occlusion at half size, by one of three methods: McGuire, Mara and Luebke 2012, "Scalable
// Ambient Obscurance"; Bavoil et al. 2008, "Image-Space Horizon-Based Ambient Occlusion"; Strugar 2016, "Adaptive
// Screen Space Ambient Occlusion".
// Reads: the G-buffer's depth and face normals; blue noise.
// Writes: the G-buffer's occlusion channel.

#pragma once

#include "frame/frame.hpp"
#include "frame/light/indirect.hpp"
#include "frame/noise.hpp"
#include "frame/surfaces/gbuffer.hpp"

namespace kerare {

struct OcclusionSettings {
  enum class Method { Scalable, Horizon, Adaptive };

  bool enabled = true;
  Method method = Method::Horizon;
  float radius = 0;
  float strength = 1;
  uint samples = 12;
  bool directional = true;

  void declare(Fields& fields) {
    fields.flag("ao.enabled", enabled, "Darken the environment's light where near surfaces block it.");
    fields.choice("ao.method", method, {"scalable", "horizon", "adaptive"},
                  "Scalable obscurance, deinterleaved horizons, or samples spent by an importance map.");
    fields.number("ao.radius", radius, {0, 1e6, "m"},
                  "How far a blocker counts; 0 follows the probes' spacing, or the scene's size.");
    fields.number("ao.strength", strength, {0, 4}, "Scales the darkening.");
    fields.integer("ao.samples", samples, {4, 64},
                   "Depths read for each texel; `adaptive` spends from 4 to twice this.");
    fields.flag("ao.directional", directional,
                "`horizon` also finds which way is open, for diffuse light and reflections to follow.");
  }
};

/// The G-buffer's occlusion channel.
Image addOcclusion(const Frame& frame, const GBuffer& gbuffer, const Noise& noise, const AmbientScale& ambient);

}  // namespace kerare
