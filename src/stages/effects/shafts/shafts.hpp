// Light shafts of local lights, ray-marched at half size with equiangular sampling (Kulla and Fajardo 2012, "Importance
// Sampling Techniques for Path Tracing in Participating Media").
// Reads: the lights that have a shaft, and their shadow maps; the fog; the depth.
// Writes: the light of the beams, added to the picture.

#pragma once

#include "frame/air/air_light.hpp"
#include "frame/air/fog.hpp"
#include "frame/frame.hpp"
#include "frame/light/light_set.hpp"

namespace kerare {

struct ShaftSettings {
  bool enabled = true;
  uint steps = 8;

  void declare(Fields& fields) {
    fields.flag("shafts.enabled", enabled, "Draw the beams of the lights that have a shaft.");
    fields.integer("shafts.steps", steps, {1, 256},
                   "The samples along each ray through a beam; a pixel averages four rays.");
  }
};

/// Whether any lamp has one, in view or not.
bool hasShafts(const LightSet& lights);

struct ShaftJob {
  const LightSet& lights;
  const AirLight& air;
  FogVolume fog;
  Image depth;
  bool submerged = false;  ///< the eye is under water, where there is no air
};

/// For what is drawn later: a function that adds the beams' light before a depth. It keeps both references.
std::function<Image(gpu::Rect, float)> shaftsUpToADepth(const Frame& frame, const ShaftJob& job);

/// Adds the beams to `color`.
Image addShafts(const Frame& frame, const ShaftJob& job, Image color);

}  // namespace kerare
