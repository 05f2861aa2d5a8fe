#pragma once

#include "frame/frame_context.hpp"
#include "frame/surfaces/gbuffer.hpp"

namespace kerare {

/// `depth` is the image that its depth goes into.
/// With `layers`, it holds the nearest transparent surface instead of the opaque one.
GBuffer addGBuffer(Graph& graph, const FrameContext& frame, const Visibility& visibility, Image depth,
                   const Layers& layers = {});

}  // namespace kerare
