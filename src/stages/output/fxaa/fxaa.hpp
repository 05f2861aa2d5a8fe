// Anti-aliasing from the colours of one frame, in one pass (Lottes 2009, "FXAA").
// Reads: the picture.
// Writes: the picture with smoothed edges.

#pragma once

#include "frame/frame.hpp"

namespace kerare {

struct FxaaSettings {
  bool enabled = false;
  float threshold = 0.166F;

  void declare(Fields& fields) {
    fields.flag("fxaa.enabled", enabled, "Smooth edges within one frame.");
    fields.number("fxaa.threshold", threshold, {0.03, 1}, "The contrast at which FXAA sees an edge.");
  }
};

Image addFxaa(const Frame& frame, Image color);

}  // namespace kerare
