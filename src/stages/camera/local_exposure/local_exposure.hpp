// Local tone mapping through a bilateral grid (Chen, Paris and Durand 2007, "Real-Time Edge-Aware Image Processing with
// the Bilateral Grid").
// Reads: the picture; the exposure's gain.
// Writes: the grid of stops to add, by place and brightness.

#pragma once

#include "frame/frame.hpp"

namespace kerare {

struct LocalExposureSettings {
  float highlights = 0;
  float shadows = 0;

  void declare(Fields& fields) {
    fields.number(
        "exposure.local_highlights", highlights, {0, 1},
        "The share of the way to middle grey, in stops, that bright regions are darkened. Their detail is kept.");
    fields.number("exposure.local_shadows", shadows, {0, 1},
                  "The same for brightening dark regions, by at most 3 stops.");
  }
  void makeRaw() { *this = {}; }
};

/// The grid of frame/camera/exposure_grid.h, or nothing if both amounts are 0. `gain` may be empty.
Image addLocalExposure(const Frame& frame, Image color, Buffer gain);

}  // namespace kerare
