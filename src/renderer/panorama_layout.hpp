#pragma once

// Directions are in a panorama's own space, in which -Z is ahead. Places are fractions of the picture, from its top
// left.

#include <array>

#include "core/math.hpp"
#include "kerare/camera.hpp"

namespace kerare {

/// Right, up and back of the cameras that see the faces of a cube, in the order of a cube map.
const std::array<dmat3, 6>& cubeFaceAxes();

/// From a panorama's own space to the world's. It is level, and faces the target.
dmat3 panoramaAxesOf(const Camera& camera);

/// Not of unit length.
dvec3 directionInPanorama(Projection projection, dvec2 place);
dvec2 placeInPanorama(Projection projection, dvec3 direction);

}  // namespace kerare
