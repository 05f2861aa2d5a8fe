// Tone mapping, fused with the lens's distortion and vignette and with colour grading. The curves are Khronos's PBR
// Neutral, ACES, Hable 2010, "Uncharted 2: HDR Lighting", and Uchimura 2017, "HDR Theory and Practice".
// Reads: the picture and its masks; the exposure's gain and grid; bloom; flares; the look-up tables.
// Writes: the tone-mapped picture, or the display's signal if no pass follows.

#pragma once

#include "frame/camera/background.hpp"
#include "frame/camera/bloom.hpp"
#include "frame/camera/display.hpp"
#include "frame/camera/motion_vectors.hpp"
#include "frame/camera/outlines.hpp"
#include "frame/frame.hpp"
#include "stages/camera/finish/color_management.hpp"
#include "stages/camera/finish/color_settings.hpp"
#include "stages/camera/finish/grade.hpp"
#include "stages/camera/finish/lens_settings.hpp"

namespace kerare {

struct FinishSettings {
  LensSettings lens;
  ColorSettings color;
  GradeSettings grade;

  void declare(Fields& fields) {
    lens.declare(fields);
    color.declare(fields);
    grade.declare(fields);
  }
  void makeRaw() { *this = {.color = {.curve = ColorSettings::Curve::None}}; }
};

/// What the camera's stages have made. Any handle but `color` may be empty.
struct FinishInputs {
  Image color;
  Image unlit;  ///< whose green is the fraction that is unlit
  const MotionVectors& motionVectors;
  Buffer gain;
  Image exposureGrid;
  Bloom bloom;
  Image flares;
  Display display;
  Image finished;  ///< if no pass follows: what the caller gets, which is then encoded too
  Outlines outlines{};
};

/// Returns the tone-mapped picture.
Image addFinish(const Frame& frame, const FinishInputs& given);

/// How that has bent the picture.
GpuWarp lensWarp(const Frame& frame);

}  // namespace kerare
