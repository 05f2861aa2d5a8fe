#pragma once

#include "frame/camera/tracking.hpp"
#include "frame/frame_context.hpp"

namespace kerare {

/// A view that samples exactly where the even columns of `whole` do on an even frame, and the odd ones on an odd frame.
Viewpoint everyOtherColumn(const Viewpoint& whole, uint frame);

/// Makes a whole picture of every other column, if the frame is interlaced.
Image addDeinterlace(Graph& graph, const FrameContext& frame, Image columns, const Tracking& tracking);

}  // namespace kerare
