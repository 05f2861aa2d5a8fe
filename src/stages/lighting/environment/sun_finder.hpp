#pragma once

#include <optional>

#include "core/math.hpp"
#include "kerare/light.hpp"

namespace kerare {

struct FoundSun {
  vec3 towards;
  vec3 illuminance;
  float angularSize;  ///< degrees
};

/// If the brightest spot of a panorama is small, far brighter than the sky around it and a fair fraction of all its
/// light, lowers it to that sky's level and returns exactly the light that was taken out.
std::optional<FoundSun> extractSun(Panorama& panorama);

}  // namespace kerare
