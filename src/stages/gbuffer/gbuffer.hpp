#pragma once

#include "stages/common/frame_context.hpp"
#include "stages/common/gbuffer.hpp"

namespace kerare {

/// `depth` is the image that its depth goes into.
GBuffer addGBuffer(Graph& graph, const FrameContext& frame, const Visibility& visibility, Image depth);

}  // namespace kerare
