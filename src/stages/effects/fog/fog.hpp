#pragma once

#include "frame/air/air_light.hpp"
#include "stages/effects/fog/fog_grid.hpp"

namespace kerare {

struct FogJob {
  GpuFogGrid grid;
  const AirLight& air;
  FogClouds clouds;
  Image depth;
  /// This frame's share of the result. Below 1, the rest comes from the frames before.
  float blend = 1;
  uint age = 0;  ///< the frames since the last cut
};

/// One view's fog.
class FogStage {
 public:
  FogVolume add(Graph& graph, const FrameContext& frame, const FogJob& job);

 private:
  GpuFogGrid previousGrid_{};
};

/// Lays the fog over `color`, whose surfaces lie at `depth`.
void addFogOver(Graph& graph, const FrameContext& frame, const FogVolume& fog, Image depth, Image color);

}  // namespace kerare
