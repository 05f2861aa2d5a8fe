#pragma once

#include "stages/common/frame_context.hpp"
#include "stages/common/light_set.hpp"
#include "stages/common/lights.hpp"

namespace kerare {

/// Culls the local lights into a grid of clusters over the view, and sets the grid's part of `lights`.
void addLightGrid(Graph& graph, const FrameContext& frame, const std::vector<ActiveLight>& locals, Lights& lights);

}  // namespace kerare
