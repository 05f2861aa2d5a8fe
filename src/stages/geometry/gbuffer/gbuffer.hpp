#pragma once

#include "frame/frame.hpp"
#include "frame/surfaces/gbuffer.hpp"

namespace kerare {

/// Without a `depthTarget`, it makes one. With `layers`, it holds the nearest transparent surface and not the opaque
/// one.
GBuffer addGBuffer(const Frame& frame, const Visibility& visibility, Image depthTarget, const Layers& layers = {});

}  // namespace kerare
