#pragma once

#include "core/fields.hpp"
#include "frame/air/fog.hpp"
#include "frame/frame_context.hpp"
#include "frame/light/light_set.hpp"

namespace kerare {

struct FogSettings {
  bool enabled = true;
  uint resolution = 128;
  uint slices = 48;
  float distance = 0;

  void declare(Fields& fields) {
    fields.flag("fog.enabled", enabled, "Draw the scene's fog.");
    fields.integer("fog.resolution", resolution, {8, 384}, "The froxels along the longer side of the picture.");
    fields.integer("fog.slices", slices, {8, 128}, "The froxels along the line of sight.");
    fields.number("fog.distance", distance, {0, 1e9, "m"},
                  "How far from the camera fog takes lamps and shadows; 0 for all of the scene.");
  }
};

/// Spends the slices where there is both fog and something to see in it. `particleFog` is around the particles that add
/// fog.
GpuFogGrid fitFogGrid(const FrameContext& frame, const FogSettings& settings, const LightSet& lights,
                      const Box& particleFog, uint largestSide);

}  // namespace kerare
