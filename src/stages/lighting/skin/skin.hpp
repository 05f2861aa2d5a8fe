// Subsurface scattering as a blur of diffuse light in screen space (Jimenez et al. 2015, "Separable Subsurface
// Scattering").
// Reads: the diffuse light that shading set aside; the G-buffer's base colour; the materials' profiles.
// Writes: that light, added to the lit picture.

#pragma once

#include "frame/frame.hpp"
#include "frame/surfaces/gbuffer.hpp"

namespace kerare {

/// Spreads the diffuse light that shading has set aside, if any, and adds it to `color`.
Image addScattering(const Frame& frame, const GBuffer& gbuffer, Image diffuse, Image color);

}  // namespace kerare
