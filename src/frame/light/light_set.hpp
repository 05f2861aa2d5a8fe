#pragma once

#include <optional>
#include <vector>

#include "frame/light/lights.h"
#include "kerare/light.hpp"

namespace kerare {

/// A light that may reach something in view.
struct ActiveLight {
  std::uint64_t identity = 0;  ///< the same from frame to frame
  const Light* light = nullptr;
  dvec3 position{0};
  dmat3 axes{1};
  double range = 0;  ///< stated or chosen
  dvec3 boundsCenter{0};
  double boundsRadius = 0;
  uint profile = 0, projection = 0;  ///< in the bindless table
  float profilePeak = 1;             ///< the profile's greatest candela
  uint channel = 0;                  ///< of the traced shadows, plus one; 0 for none
  bool mapped = true;                ///< it may have shadow maps
  bool moving = false;
  std::optional<uint> room{};
  std::optional<double> time{};  ///< for which clouds have drifted; without it, they dim everything by their mean
};

/// The greatest candela that a light has in any direction, or the lux of a sun.
double peakIntensity(const ActiveLight& active);

struct LightSet {
  std::vector<ActiveLight> suns;  ///< at most MAX_SUNS
  std::vector<ActiveLight> locals;
  std::vector<ActiveLight> unseen;  ///< the local lights that reach nothing in view
  uint features = 0;            ///< of all the scene's lights, in view or not, so that turning compiles no new shader
  std::size_t sceneLocals = 0;  ///< in view or not, for the same reason
  bool localsCastShadows = false;
  bool lightAir = false;       ///< fog, shafts or particles need their shadow maps
  bool readOutOfView = false;  ///< surfaces look those up at some distance from themselves
};

}  // namespace kerare
