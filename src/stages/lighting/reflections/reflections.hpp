// Screen-space reflections, traced through a Hi-Z pyramid and denoised (Uludag 2014, "Hi-Z Screen-Space Cone-Traced
// Reflections"; Stachowiak 2015, "Stochastic Screen-Space Reflections").
// Reads: the G-buffer; the lit picture, mostly of the frame before; motion vectors; blue noise.
// Writes: specular light, with how much of the lobe it covers; the guide for upsampling it.

#pragma once

#include "frame/frame.hpp"
#include "frame/light/lighting.hpp"
#include "services/denoise/denoise.hpp"

namespace kerare {

struct ReflectionSettings {
  bool enabled = false;
  float roughest = 0.4F;
  float thickness = 0.04F;

  void declare(Fields& fields) {
    fields.flag("reflections.enabled", enabled, "Smooth surfaces reflect what is on screen.");
    fields.number("reflections.roughest", roughest, {0.05, 1}, "The roughness from which they do not.");
    fields.number("reflections.thickness", thickness, {0.001, 1},
                  "How thick things are taken to be, as a share of their distance.");
  }
};

/// Empty if there are none.
struct Reflections {
  FilteredLight light;
  Image colorTarget;  ///< where the lit opaque picture must go, for the next frame to reflect it
};

bool hasReflections(const Frame& frame, const GBuffer& gbuffer);

/// They show the last frame's lit opaque picture; after a cut, the one that `shadeWithout` adds. `motion` may be empty.
Reflections addReflections(const Frame& frame, const Lighting& lighting, Image motion,
                           const std::function<Image()>& shadeWithout);

}  // namespace kerare
