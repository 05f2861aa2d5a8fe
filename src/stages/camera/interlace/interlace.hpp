#pragma once

#include "frame/camera/tracking.hpp"
#include "frame/frame.hpp"

namespace kerare {

/// A view that samples exactly where the even columns of `whole` do on an even frame, and the odd ones on an odd frame.
Viewpoint everyOtherColumn(const Viewpoint& whole, uint frame);

/// Makes a whole picture of every other column, if the frame is interlaced and TAA has not done so.
Image addDeinterlace(const Frame& frame, const Tracking& tracking, Image columns);

}  // namespace kerare
