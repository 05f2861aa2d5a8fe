#pragma once

#include "stages/common/frame_context.hpp"
#include "stages/common/gbuffer.hpp"

namespace kerare {

GBuffer addGBuffer(Graph& graph, const FrameContext& frame, const Visibility& visibility);

}  // namespace kerare
