#pragma once

#include "frame/frame.hpp"

namespace kerare {

/// What a frame leaves beside its picture.
struct FrameLeftovers {
  Buffer gain;  ///< the meter's; empty unless exposure is automatic
  Image depth;
};

/// Adds every pass of a frame, in order.
FrameLeftovers addFrame(const Frame& frame);

}  // namespace kerare
