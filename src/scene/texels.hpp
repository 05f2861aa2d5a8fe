#pragma once

// Reading materials on the host, for rays and for choosing among lights.

#include "scene/geometry.hpp"

namespace kerare {

/// The stored values at texture coordinates, before the texture's own transform. It has a bitmap.
vec4 sampleTexture(const Texture& texture, vec2 uv);

/// The stored values, from 0 to 1, at a point of a triangle; 1 without a bitmap. `weights` are those of its corners.
vec4 sampleTexture(const Texture& texture, const Geometry& geometry, uvec3 corners, vec3 weights);

/// The material's alpha there, with the vertices' own.
float sampleAlpha(const Material& material, const Geometry& geometry, uvec3 corners, vec3 weights);

}  // namespace kerare
