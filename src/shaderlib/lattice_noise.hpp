#pragma once

#include "core/math.hpp"

namespace kerare {

/// The cells after which lattice_noise.glsl repeats.
inline constexpr double noisePeriod = 256;

/// A place in that noise which a float can hold, however far off it is.
inline vec3 noiseOffset(dvec3 cells) { return glm::mod(cells, noisePeriod); }

}  // namespace kerare
