#pragma once

#include "frame/frame.hpp"
#include "frame/light/lighting.hpp"

namespace kerare {

struct DistanceFieldSettings {
  bool enabled = false;
  float radius = 0;
  float strength = 0.25F;

  void declare(Fields& fields) {
    fields.flag(
        "distance_field.enabled", enabled,
        "Keep a distance field round the camera, for occlusion and for the sun's shadows beyond `shadows.distance`.");
    fields.number("distance_field.radius", radius, {0, 1e6, "m"},
                  "How far its occlusion reaches; 0 follows the probes' spacing, or the scene's size.");
    fields.number("distance_field.occlusion", strength, {0, 1}, "How strong that is.");
  }
};

/// Both are at half size.
struct FieldLight {
  Image occlusion;   ///< with what the G-buffer had before
  Image farShadows;  ///< the first sun's; empty if there are none
};

/// Keeps the view's distance field, and marches through it. Shadows begin at `shadowsFrom`; with 0 there are none.
FieldLight addFieldLight(const Frame& frame, const Lighting& lighting, const AmbientScale& ambient, float shadowsFrom);

}  // namespace kerare
