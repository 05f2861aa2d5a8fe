// The material resolve of a visibility buffer: each pixel's triangle is interpolated and textured once (Burns and Hunt
// 2013, "The Visibility Buffer: A Cache-Friendly Approach to Deferred Shading").
// Reads: the visibility buffer, or the transparent layers; the world's meshes, materials and textures.
// Writes: the G-buffer: a linear depth and a packed surface.

#pragma once

#include "frame/frame.hpp"
#include "frame/surfaces/gbuffer.hpp"

namespace kerare {

/// Without a `depthTarget`, it makes one. With `layers`, it holds the nearest transparent surface and not the opaque
/// one. With `samples`, its `surface` is packed.
GBuffer addGBuffer(const Frame& frame, const Visibility& visibility, Image depthTarget, const CoarseSamples& samples,
                   const Layers& layers = {});

}  // namespace kerare
