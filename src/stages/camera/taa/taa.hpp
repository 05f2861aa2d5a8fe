#pragma once

#include "frame/camera/tracking.hpp"
#include "frame/frame.hpp"

namespace kerare {

struct TaaSettings {
  bool enabled = true;
  float blend = 0.1F;

  void declare(Fields& fields) {
    fields.flag("taa.enabled", enabled,
                "Average moving pictures over time. A still averages `samples` frames instead.");
    fields.number("taa.blend", blend, {0.02, 1}, "Each new frame's share.");
  }
};

/// How many samples a pixel of the history is worth, for what is filtered ahead of it.
inline constexpr uint taaSamples = 2;

dvec2 taaJitter(uint frame);

/// A new frame's share, which is 1 without TAA. What else has a history follows it, so that a film warms all up at
/// once.
float taaBlend(const Frame& frame);

struct TaaInputs {
  Image color;
  const Tracking& tracking;
  Image previousDepth;       ///< empty after a cut
  Image responsive;          ///< 1 where the history should count for little; may be empty
  History<Image> particles;  ///< how far they spoil the history of each pixel; empty if there are none
  bool restless = false;     ///< the picture changes with time even where no surface moves
};

Image addTaa(const Frame& frame, const TaaInputs& picture);

}  // namespace kerare
