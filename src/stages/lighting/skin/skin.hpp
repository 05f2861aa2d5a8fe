#pragma once

#include "frame/frame.hpp"
#include "frame/surfaces/gbuffer.hpp"

namespace kerare {

/// Spreads the diffuse light that shading has set aside, if any, and adds it to `color`.
Image addScattering(const Frame& frame, const GBuffer& gbuffer, Image diffuse, Image color);

}  // namespace kerare
