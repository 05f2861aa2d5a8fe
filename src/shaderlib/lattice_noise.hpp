#pragma once

#include "core/math.hpp"

namespace kerare {

/// The cells after which lattice_noise.glsl repeats.
inline constexpr double noisePeriod = 256;

/// As in lattice_noise.glsl.
inline uint hash32(uint x) {
  x = (x ^ x >> 16U) * 0x7feb352dU;
  x = (x ^ x >> 15U) * 0x846ca68bU;
  return x ^ x >> 16U;
}

/// A place in that noise which a float can hold, however far off it is.
inline vec3 noiseOffset(dvec3 cells) { return glm::mod(cells, noisePeriod); }

}  // namespace kerare
