#pragma once

#include "frame/camera/background.hpp"
#include "frame/frame.hpp"
#include "frame/light/lighting.hpp"

namespace kerare {

/// Fills `color` with pre-exposed radiance, with an alpha of 0 where neither a surface nor the environment is seen.
/// Returns the diffuse light that is still to be scattered, if any is.
Image addShade(const Frame& frame, const Lighting& lighting, Image color);

}  // namespace kerare
