// The application's debug lines, as smooth strips of a fixed width over the finished picture. It follows no paper.
// Reads: the scene's debug lines; the depth of what is opaque.
// Writes: the lines, over the picture or in the layer of the widgets.

#pragma once

#include "frame/frame.hpp"

namespace kerare {

bool hasDebugLines(const Frame& frame);

/// Blends them over the target, encoded as sRGB and multiplied by alpha.
void addDebugLines(const Frame& frame, Image depth, Target target);

}  // namespace kerare
