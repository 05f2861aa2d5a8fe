#version 460
// How far the light of the last few frames has left the whole history's, from 0 to 1. One texel is too noisy to tell,
// but a tile's mean is not, so history can be long and still be dropped soon after a lamp goes out.

#include "frame/bindless.glsl"
#include "services/denoise/params.h"
#include "shaderlib/math.glsl"
#include "shaderlib/texels.glsl"

PARAMS(FindChangeParams);
layout(location = 0) out float change;

void main() {
  ivec2 corner = FRAGMENT_PIXEL * CHANGE_TILE;
  vec3 sums = vec3(0.0);
  for (int i = 0; i < CHANGE_TILE * CHANGE_TILE; ++i) {
    ivec2 texel = corner + ivec2(i % CHANGE_TILE, i / CHANGE_TILE);
    vec2 means = fetch(params.stats, min(texel, params.last)).zw;
    if (all(lessThanEqual(texel, params.last))) sums += vec3(means, square(means.x - means.y));
  }
  // Reprojection spreads each sample over several texels, so the noise of the sum is more than theirs added up.
  float noise = 4.0 * sqrt(sums.z);
  change = saturate(2.0 * (abs(sums.x - sums.y) - noise) / (max(sums.x, sums.y) + 1e-20));
}
