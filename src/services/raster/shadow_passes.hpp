// The passes that draw shadow maps: one chain for all the maps of a round.

#pragma once

#include <vector>

#include "graph/graph.hpp"
#include "services/raster/shadow_rounds.hpp"

namespace kerare {

struct ShadowContext {
  Graph& graph;
  const World& world;
  RasterTuning tuning;
  bool culls = true;
  Buffer overflow;
  std::optional<Viewpoint> camera;  ///< set if culling has been done for it, in this frame
  Buffer pyramid;                   ///< the camera's; may be empty
};

void addShadowRounds(const ShadowContext& context, const std::vector<ShadowRound>& rounds);

}  // namespace kerare
