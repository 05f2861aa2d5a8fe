#pragma once

#include "frame/frame.hpp"

namespace kerare {

/// Adds every pass of a frame, in order. Returns the meter's gain, which is empty unless exposure is automatic.
Buffer addFrame(const Frame& frame);

}  // namespace kerare
