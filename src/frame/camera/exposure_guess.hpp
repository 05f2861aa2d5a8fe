#pragma once

#include "frame/frame_context.hpp"

namespace kerare {

/// In the studio a black model should stay black, and a white one white.
bool isLightKnown(const FrameContext& frame);

/// An exposure from the lights alone, near enough for the first frame's radiance to fit a half float.
float guessExposure(const FrameContext& frame);

}  // namespace kerare
