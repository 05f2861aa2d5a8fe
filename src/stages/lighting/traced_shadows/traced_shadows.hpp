// Ray-traced soft shadows for the strongest lights: one ray for each pixel and light. Our own spatial filter follows
// the penumbra's width, and keeps no history.
// Reads: the G-buffer; the lights; the rays' scene; blue noise.
// Writes: the visibility of up to four lights, a channel each.

#pragma once

#include "frame/frame.hpp"
#include "frame/light/light_set.hpp"
#include "frame/light/lighting.hpp"
#include "services/paths/light_sources.hpp"

namespace kerare {

struct TracedShadowSettings {
  uint lights = 0;

  void declare(Fields& fields) {
    fields.integer("rays.shadows", lights, {0, MAX_TRACED_SHADOWS},
                   "How many lights, the strongest first, have their shadows traced. The rest have maps.");
  }
};

/// Gives the lights that matter most their channels. They keep their maps only for what rays do not serve:
/// transparent surfaces, the thickness of skin, and hair.
LightSet chooseTracedShadows(const Frame& frame, LightSet lights);

/// How much of each of those lights every pixel sees. Empty if there are none.
Image addTracedShadows(const Frame& frame, const Rays& traced, const LightSet& lights, const Lighting& lighting);

}  // namespace kerare
