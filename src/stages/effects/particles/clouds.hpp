#pragma once

#include "frame/air/fog.hpp"
#include "frame/frame.hpp"
#include "stages/effects/particles/swarm.hpp"

namespace kerare {

/// Around the swarms that add to the fog; empty if none does.
Box boundsOfClouds(const std::vector<Swarm>& swarms);

FogClouds addClouds(const Frame& frame, const std::vector<Swarm>& swarms, const std::optional<GpuFogGrid>& froxels);

}  // namespace kerare
