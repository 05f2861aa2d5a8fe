#pragma once

#include "stages/common/frame_context.hpp"
#include "stages/common/lights.hpp"

namespace kerare {

Lights addLights(Graph& graph, const FrameContext& frame);

}  // namespace kerare
