// Lines where depth, normal or object change (Saito and Takahashi 1990, "Comprehensible Rendering of 3-D Shapes").
// Reads: the world, which it rasterizes itself.
// Writes: how much of each pixel the lines cover.

#pragma once

#include "frame/camera/outlines.hpp"
#include "frame/frame.hpp"

namespace kerare {

struct OutlineSettings {
  bool enabled = false;
  float width = 1;
  vec3 color{0.02F};
  float creaseAngle = 35;
  bool objects = true;

  void declare(Fields& fields) {
    fields.flag("outlines.enabled", enabled, "Draw lines along silhouettes and creases.");
    fields.number("outlines.width", width, {0.1, 16, "pixels"}, "Of the finished picture.");
    fields.color("outlines.color", color, {0, 1}, "Linear, and untouched by exposure and the tone curve.");
    fields.number("outlines.crease_angle", creaseAngle, {5, 180, "degrees"}, "The least bend that gets a line.");
    fields.flag("outlines.objects", objects, "Also draw the borders between objects, and between materials.");
  }
};

Outlines addOutlines(const Frame& frame);

}  // namespace kerare
