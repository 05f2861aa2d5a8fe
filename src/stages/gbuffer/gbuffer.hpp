#pragma once

#include "stages/common/frame_context.hpp"
#include "stages/common/gbuffer.hpp"

namespace kerare {

/// With `keepDepth`, the next frame gets this one's depth.
GBuffer addGBuffer(Graph& graph, const FrameContext& frame, const Visibility& visibility, bool keepDepth);

}  // namespace kerare
