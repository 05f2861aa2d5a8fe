#pragma once

#include "frame/camera/background.hpp"
#include "frame/camera/display.hpp"
#include "frame/camera/tracking.hpp"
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
};

/// What the camera's stages have made. Any but `color` may be empty.
struct FinishInputs {
  Image color;
  Image masks;  ///< whose green is the share that is unlit
  vec2 masksJitter{0};
  Buffer gain;
  Image exposureGrid;
  Image bloom;
  float bloomAmount = 0;
  Image dirt;
  float dirtAmount = 0;
  Image flares;
  std::array<Lut, 2> luts;
};

/// Develops the picture into `target`. With `last`, that is what the caller gets; see frame/camera/display.h.
void addFinish(Graph& graph, const FinishSettings& settings, const BackgroundSettings& background,
               const Display& display, const Tracking& tracking, const FinishInputs& inputs, Image target, bool last);

}  // namespace kerare
