#pragma once

#include "frame/air/fog.h"
#include "graph/graph.hpp"

namespace kerare {

/// Empty if there is no fog.
struct FogVolume {
  Image volume;
  GpuFogGrid grid{};

  explicit operator bool() const { return static_cast<bool>(volume); }
  GpuFog read(Pass& pass) const { return {grid, pass.read(volume)}; }
};

/// The air before what is drawn once the opaque picture has had its own.
struct AirBefore {
  FogVolume fog;
  /// The light of beams up to a depth, at half size, within an area of the view. Empty if there are none.
  std::function<Image(gpu::Rect, float)> addShafts;
};

/// What particles add to the fog. Empty if they add nothing.
struct ParticleFog {
  /// For each cell of the coarse grid, four words: its scattering of red, green and blue, and its extinction.
  Buffer cells;
  float perUnit = 0;  ///< what a 1 in them stands for, per metre
};

/// What varies slowly has the same slices, with fewer cells in each.
inline ivec3 coarseSize(const GpuFogGrid& grid) { return {divideUp(ivec2(grid.size), ivec2(3)), grid.size.z}; }

}  // namespace kerare
