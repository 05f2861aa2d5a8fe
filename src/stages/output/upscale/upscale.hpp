// Edge-adaptive spatial upscaling (the EASU of Lottes 2021, "FidelityFX Super Resolution 1.0"), and dynamic resolution.
// Reads: the tone-mapped picture; the latest frames' times.
// Writes: the picture at the output's size; the next frame's scale.

#pragma once

#include <algorithm>
#include <vector>

#include "frame/frame.hpp"

namespace kerare {

struct ResolutionSettings {
  float scale = 0;
  bool temporal = true;
  float sharpen = 0.5F;
  float frameTime = 0;
  float minScale = 0.5F;
  bool interlace = false;

  void declare(Fields& fields) {
    fields.number(
        "resolution.scale", scale, {0, 1},
        "The share of the width and height that is rendered, and then enlarged; at least 0.25. 0 is the whole, "
        "but as little as two thirds where TAA can enlarge a picture of more than 480 rows.");
    fields.flag("resolution.temporal", temporal,
                "Where TAA runs, it enlarges the picture, from the samples of many frames.");
    fields.number("resolution.sharpen", sharpen, {0, 1},
                  "How much a picture is sharpened that is enlarged without TAA.");
    fields.number("resolution.frame_time", frameTime, {0, 10000, "ms"},
                  "If above 0, the scale of a moving picture falls as far as it must for a frame to take this long.");
    fields.number("resolution.min_scale", minScale, {0.25, 1}, "The scale that it never falls below.");
    fields.flag("resolution.interlace", interlace,
                "A moving picture shades every other column, and rebuilds the rest.");
  }
  void makeRaw() {
    sharpen = 0;
    scale = greatestScale();
  }

  [[nodiscard]] float greatestScale() const { return scale > 0 ? std::max(scale, 0.25F) : 1; }
  /// Whether the scale is left to `automaticScale` in a picture that TAA runs on.
  [[nodiscard]] bool isAutomatic() const { return scale == 0 && temporal && frameTime == 0 && !interlace; }
};

/// What temporal upscaling can make up for. A small picture needs each of its pixels, and is cheap.
float automaticScale(uvec2 outputSize);

/// Steers the render scale towards a frame time.
class DynamicResolution {
 public:
  /// The scale for the next frame.
  float scale(const ResolutionSettings& settings);
  /// Says how long the frame at that scale took.
  void took(double milliseconds);

 private:
  float scale_ = 1;
  std::vector<double> times_;  // the latest few at that scale
};

/// Enlarges a tone-mapped picture to the size of the finished one.
Image addUpscale(const Frame& frame, Image picture);

}  // namespace kerare
