#pragma once

#include "core/math.hpp"
#include "kerare/light.hpp"

namespace kerare {

/// The direction of a point of a panorama, with both coordinates from 0 to 1.
inline vec3 panoramaDirection(vec2 uv) {
  const float azimuth = (uv.x - 0.5F) * 2 * pi;
  const float polar = uv.y * pi;
  return {std::sin(polar) * std::cos(azimuth), std::cos(polar), std::sin(polar) * std::sin(azimuth)};
}

inline vec3 texelDirection(const Panorama& panorama, uint x, uint y) {
  return panoramaDirection((vec2(x, y) + 0.5F) / vec2(panorama.width, panorama.height));
}

inline vec3 texelOf(const Panorama& panorama, uint x, uint y) {
  const float* rgb = &panorama.rgb[(std::size_t{y} * panorama.width + x) * 3];
  return {rgb[0], rgb[1], rgb[2]};
}

/// In steradians.
float texelSolidAngle(const Panorama& panorama, uint y);

/// The panorama at another size, with the same light from every region.
Panorama resample(const Panorama& source, uvec2 size);

/// The mean over all directions.
vec3 meanRadiance(const Panorama& panorama);

}  // namespace kerare
