// Refraction by paths (Whitted 1980, "An Improved Illumination Model for Shaded Display"). A path that comes out on
// something that the camera sees too takes its colour from the picture, and any other goes on as an exact one.
// Reads: the transparent layers; the rays' scene and its light sources; the opaque picture and its depth.
// Writes: what is seen through solid glass.

#pragma once

#include "frame/frame.hpp"
#include "frame/light/traced_glass.hpp"
#include "frame/surfaces/gbuffer.hpp"
#include "services/paths/light_sources.hpp"

namespace kerare {

struct TracedGlassSettings {
  bool enabled = false;

  void declare(Fields& fields) {
    fields.flag("rays.glass", enabled,
                "Trace what is seen through clear, solid glass, in place of bending the screen.");
  }
};

struct TracedGlassJob {
  const Rays& rays;
  const Visibility& visibility;
  const Layers& layers;
  const GBuffer& gbuffer;
  Image color;
};

TracedGlass addTracedGlass(const Frame& frame, const TracedGlassJob& job);

}  // namespace kerare
