#pragma once

#include "kerare/scene.hpp"

namespace kerare {

/// From where to look at a whole scene, and how much room to leave around it.
struct Framing {
  double azimuth = 26.56505117707799;     ///< degrees about +Y, from +Z towards +X
  double elevation = 17.382703987116223;  ///< degrees above the horizon, from -90 to 90
  double margin = 0.06;  ///< the fraction of the picture's width or height that stays free at each side, below 0.5
  double fov = Camera().fov;
  bool allRound = false;  ///< the scene stays in view while the eye circles the target
  double duration = 0;    ///< seconds: and while it plays from time 0 for this long

  bool operator==(const Framing&) const = default;
};

/// The nearest camera that shows all of the scene's vertices, with as much room left as right and above as below.
/// `aspect` is width over height.
KERARE_API Camera frameScene(const Scene& scene, double aspect, const Framing& framing = {});

}  // namespace kerare
