// Volumetric fog in a grid of froxels, with temporal reprojection (Wronski 2014, "Volumetric Fog"; Hillaire 2015,
// "Physically Based and Unified Volumetric Rendering in Frostbite").
// Reads: the scene's fogs; the density of particles; the lights, shadows and probes; the depth.
// Writes: the inscattered light and the optical depth up to each froxel; the fog over the picture.

#pragma once

#include "frame/air/air_light.hpp"
#include "frame/frame.hpp"
#include "stages/effects/fog/fog_grid.hpp"

namespace kerare {

/// Nothing if there is no fog to draw. `particleFog` is around the particles that add to it.
std::optional<GpuFogGrid> planFog(const Frame& frame, const LightSet& lights, const Box& particleFog, bool submerged);

struct FogJob {
  std::optional<GpuFogGrid> grid;
  const AirLight& air;
  ParticleFog particleFog;
  Image depth;
  /// This frame's fraction of the result. Below 1, the rest comes from the frames before.
  float blend = 1;
};

FogVolume addFog(const Frame& frame, const FogJob& job);

/// Lays the fog over `color`, whose surfaces lie at `depth`.
Image addFogOver(const Frame& frame, const FogVolume& fog, Image depth, Image color);

}  // namespace kerare
