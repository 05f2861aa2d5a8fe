#pragma once

#include "frame/frame_context.hpp"
#include "frame/light/light_set.hpp"

namespace kerare {

/// The maps of one local light: one for a narrow spot, and otherwise the six faces of a cube.
struct LocalMaps {
  std::size_t light = 0;  ///< in the set's `locals`
  std::vector<Viewpoint> views;
};

struct LocalMapBudget {
  uint lights = 0;
  uint atlasSide = 0;
  uint largestSide = 0;
};

/// Gives maps to the lights that matter most on screen, as fine as their size there asks for and the atlas allows.
/// Sides are powers of two, largest first, and together they fit the atlas.
std::vector<LocalMaps> chooseLocalMaps(const FrameContext& frame, const std::vector<ActiveLight>& locals,
                                       const LocalMapBudget& budget);

}  // namespace kerare
