// Motion blur as a gather along the dominant velocity, which a tile max and a neighbour max find (McGuire et al. 2012,
// "A Reconstruction Filter for Plausible Motion Blur").
// Reads: the picture; its depth and motion vectors.
// Writes: the blurred picture.

#pragma once

#include "frame/camera/motion_vectors.hpp"
#include "frame/frame.hpp"

namespace kerare {

struct MotionBlurSettings {
  bool enabled = false;
  float shutterAngle = 180;
  float longest = 15;
  uint samples = 16;

  void declare(Fields& fields) {
    fields.flag("motion_blur.enabled", enabled, "What moves while the shutter is open is smeared.");
    fields.number("motion_blur.shutter_angle", shutterAngle, {0, 720, "degrees"},
                  "How long the shutter is open; 360 is the whole time between two frames.");
    fields.number("motion_blur.max_length", longest, {1, 50, "%"}, "The longest streak, of the picture's height.");
    fields.integer("motion_blur.samples", samples, {4, 128}, "The most samples along a streak.");
  }
  void makeRaw() { *this = {}; }
};

/// Returns `picture` itself if that is empty or nothing moves.
Image addMotionBlur(const Frame& frame, const MotionVectors& motionVectors, Image picture);

}  // namespace kerare
