// Temporal anti-aliasing: jittered frames are blended into a reprojected history, which is clamped to the neighbourhood
// (Karis 2014, "High Quality Temporal Supersampling").
// Reads: the jittered picture; its depth and motion vectors; the reactive masks; the history and its depth.
// Writes: the resolved picture, which is the next frame's history.

#pragma once

#include "frame/camera/motion_vectors.hpp"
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

/// `scale` is the fraction of the history's width that a frame renders.
dvec2 taaJitter(uint frame, float scale);

/// A new frame's fraction, which is 1 without TAA. What else has a history follows it, so that a film warms all up at
/// once.
float taaBlend(const Frame& frame);

struct TaaInputs {
  Image color;
  const MotionVectors& motionVectors;
  Image previousDepth;       ///< empty after a cut
  Image reactive;            ///< a mask: 1 where the history should count for little; may be empty
  History<Image> particles;  ///< their reactive mask; empty if there are none
  bool animated = false;     ///< the picture changes with time even where no surface moves
};

Image addTaa(const Frame& frame, const TaaInputs& picture);

}  // namespace kerare
