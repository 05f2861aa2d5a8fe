// Depth of field by scatter-as-gather, in a near and a far field at half size, with each circle of confusion (CoC) from
// a thin lens (Jimenez 2014, "Next Generation Post Processing in Call of Duty: Advanced Warfare").
// Reads: the picture; its depth.
// Writes: the focus distance; the picture with its bokeh.

#pragma once

#include "frame/camera/motion_vectors.hpp"
#include "frame/frame.hpp"

namespace kerare {

struct DefocusSettings {
  bool enabled = false;
  float fStop = 2.8F;
  float focalLength = 0;
  float focusDistance = 0;
  bool autofocus = false;
  vec2 focusPoint{0};
  float focusRate = 6;
  uint blades = 0;
  float bladeAngle = 15;
  float widest = 8;
  float detail = 5;

  void declare(Fields& fields);
  void makeRaw() { *this = {}; }
};

/// In metres, of the lens when it is focused at this distance.
float apertureRadius(const DefocusSettings& settings, const Viewpoint& view, float focus);

/// One float: the distance that is sharp. Empty without depth of field. In a moving picture, autofocus follows
/// gradually.
Buffer addFocus(const Frame& frame, Image depth);

/// Blurs what is out of focus. Returns `picture` itself if that or `focus` is empty.
Image addDefocus(const Frame& frame, const MotionVectors& motionVectors, Buffer focus, Image picture);

}  // namespace kerare
