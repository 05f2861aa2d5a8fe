#pragma once

#include "frame/frame.hpp"

namespace kerare {

/// What a frame leaves beside its picture.
struct FrameLeftovers {
  Buffer gain;  ///< the meter's; empty unless exposure is automatic
  Image depth;
  Image color{};  ///< of a mirror's view, which ends before the camera's work
  Visibility visibility{};
};

/// Adds every pass of a frame, in order.
FrameLeftovers addFrame(const Frame& frame);

}  // namespace kerare
