#pragma once

#include "frame/frame.hpp"
#include "stages/camera/taa/params.h"

namespace kerare {

/// What may look otherwise than in the view's last frame, though it has not moved and has the same material.
struct ShadingChanges {
  bool light = false;                             ///< a light, the environment, the rain or a shadow, anywhere
  std::array<uint, REPAINTED_TILES> decals = {};  ///< a bit for each tile of the picture, row by row
};

ShadingChanges findShadingChanges(const Frame& frame);

}  // namespace kerare
