#pragma once

#include "frame/air/fog.hpp"
#include "frame/frame_context.hpp"
#include "stages/effects/particles/swarm.hpp"

namespace kerare {

/// Around the swarms that add to the fog; empty if none does.
Box boundsOfClouds(const std::vector<Swarm>& swarms);

FogClouds addClouds(Graph& graph, const FrameContext& frame, const std::vector<Swarm>& swarms, const GpuFogGrid& grid);

}  // namespace kerare
