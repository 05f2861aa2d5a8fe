// Interlaced rendering: each frame shades every other column, and reprojects the rest (Valient 2014, "Taking Killzone
// Shadow Fall Image Quality into the Next Generation").
// Reads: the shaded columns; their depth and motion vectors; the history.
// Writes: the picture at full width.

#pragma once

#include "frame/camera/motion_vectors.hpp"
#include "frame/frame.hpp"

namespace kerare {

/// A view that samples exactly where the even columns of `whole` do on an even frame, and the odd ones on an odd frame.
Viewpoint everyOtherColumn(const Viewpoint& whole, uint frame);

/// Makes a whole picture of every other column, if the frame is interlaced and TAA has not done so.
Image addDeinterlace(const Frame& frame, const MotionVectors& motionVectors, Image columns);

}  // namespace kerare
