#pragma once

#include "kerare/math.hpp"

namespace kerare {

/// A plane that cuts away all of the objects on one side, for light and rays as well as for the camera.
struct Section {
  Vec3 position{};       ///< any point of the plane
  Vec3 normal{0, 1, 0};  ///< towards what is cut away
  bool capped = true;    ///< where it passes through a closed mesh, a matte face covers the cut
  Color capColor{0.03F, 0.03F, 0.03F};
  unsigned layers = allLayers;  ///< it cuts what is on one of these

  bool operator==(const Section&) const = default;
};

}  // namespace kerare
