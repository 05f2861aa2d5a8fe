#pragma once

#include "core/fields.hpp"
#include "frame/camera/tracking.hpp"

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
};

/// Returns `picture` itself if nothing moves. `frame` seeds the noise.
Image addMotionBlur(Graph& graph, const MotionBlurSettings& settings, const Tracking& tracking, Image picture,
                    uint frame);

}  // namespace kerare
