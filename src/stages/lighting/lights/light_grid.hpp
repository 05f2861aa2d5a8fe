#pragma once

#include "frame/frame_context.hpp"
#include "frame/light/light_set.hpp"
#include "frame/light/lights.hpp"

namespace kerare {

/// Culls the local lights into a grid of clusters over the view, and sets the grid's part of `lights`.
void addLightGrid(Graph& graph, const FrameContext& frame, const std::vector<ActiveLight>& locals, Lights& lights);

}  // namespace kerare
