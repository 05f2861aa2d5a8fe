#pragma once

#include "kerare/math.hpp"

namespace kerare {

/// A line in the world that is drawn over the finished picture, in its own colour. Nothing lights or reflects it.
struct DebugLine {
  Vec3 from{}, to{};
  Color color{1, 1, 1};
  float width = 1.5F;       ///< pixels
  float hiddenOpacity = 0;  ///< how much of it shows behind what is opaque, from 0 to 1
};

}  // namespace kerare
