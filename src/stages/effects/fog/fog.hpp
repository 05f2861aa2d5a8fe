#pragma once

#include "frame/air/air_light.hpp"
#include "frame/frame.hpp"
#include "stages/effects/fog/fog_grid.hpp"

namespace kerare {

/// Nothing if there is no fog to draw. `clouds` is around the particles that add to it.
std::optional<GpuFogGrid> planFog(const Frame& frame, const LightSet& lights, const Box& clouds, bool submerged);

struct FogJob {
  std::optional<GpuFogGrid> grid;
  const AirLight& air;
  FogClouds clouds;
  Image depth;
  /// This frame's share of the result. Below 1, the rest comes from the frames before.
  float blend = 1;
};

FogVolume addFog(const Frame& frame, const FogJob& job);

/// Lays the fog over `color`, whose surfaces lie at `depth`.
Image addFogOver(const Frame& frame, const FogVolume& fog, Image depth, Image color);

}  // namespace kerare
