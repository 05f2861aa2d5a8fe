#pragma once

#include "core/fields.hpp"
#include "frame/light/lighting.hpp"
#include "services/distance_field/field.hpp"

namespace kerare {

struct DistanceFieldSettings {
  bool enabled = false;
  float radius = 0;
  float strength = 0.4F;

  void declare(Fields& fields) {
    fields.flag(
        "distance_field.enabled", enabled,
        "Keep a distance field round the camera, for occlusion and for the sun's shadows beyond `shadows.distance`.");
    fields.number("distance_field.radius", radius, {0, 1e6, "m"},
                  "How far its occlusion reaches; 0 follows the probes' spacing, or the scene's size.");
    fields.number("distance_field.occlusion", strength, {0, 1}, "How strong that is.");
  }
};

/// The G-buffer's occlusion channel, with what it held before.
Image addFieldOcclusion(Graph& graph, const FrameContext& frame, const DistanceField& field, const Lighting& lighting,
                        float radius, float strength);

/// The first sun's shadow from `distance` on.
Image addFieldShadows(Graph& graph, const FrameContext& frame, const DistanceField& field, const Lighting& lighting,
                      float distance);

}  // namespace kerare
