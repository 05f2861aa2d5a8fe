// Deferred shading with glTF's metallic-roughness BRDF, and compensation for multiple scattering (Turquin 2019,
// "Practical multiple scattering compensation for microfacet models").
// Reads: the G-buffer; the lights and their shadows; the environment; occlusion and indirect light.
// Writes: the lit picture with its sky; the diffuse light of surfaces that scatter.

#pragma once

#include "frame/camera/background.hpp"
#include "frame/frame.hpp"
#include "frame/light/lighting.hpp"

namespace kerare {

/// Fills `color` with pre-exposed radiance, with an alpha of 0 where neither a surface nor the environment is seen.
/// Returns the diffuse light that is still to be scattered, if any is. With coarse samples, both are packed.
Image addShade(const Frame& frame, const Lighting& lighting, Image color);

}  // namespace kerare
