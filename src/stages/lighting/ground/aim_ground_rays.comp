#version 460
// Rays from each texel of the floor towards its share of the light's samples.

#include "services/rays/ray_access.glsl"
#include "shaderlib/list_dispatch.h"
#include "shaderlib/math.glsl"
#include "stages/lighting/ground/params.h"

layout(local_size_x = LIST_GROUP) in;
PARAMS(GroundRaysParams);

bool missesCasters(vec3 origin, vec3 direction) {
  vec3 inverse = 1.0 / mix(direction, vec3(1e-9), lessThan(abs(direction), vec3(1e-9)));
  vec3 low = (params.low - origin) * inverse;
  vec3 high = (params.high - origin) * inverse;
  return max(maxOf(min(low, high)), 0.0) > minOf(max(low, high));
}

void main() {
  uint index = LIST_INDEX;
  uint texels = params.width * params.rows;
  if (index >= texels) return;
  uvec2 texel = uvec2(index % params.width, index / params.width + params.firstRow);
  uint seed = pcgHash(texel.y * params.width + texel.x);
  for (uint i = 0u; i < params.raysPerTexel; ++i) {
    uint number = groundSampleIndex(texel, i);
    vec2 within = fract(0.5 + float(i) * vec2(0.7548777, 0.5698403));
    vec2 place = (vec2(texel) + within) * params.texelSize;
    vec3 origin = vec3(place.x, 0.0, place.y);
    vec3 direction = params.samples.at[number].towards;
    float reach = UNBOUNDED;
    if (params.samples.at[number].lamp != GROUND_FAR_LIGHT) {
      reach = 0.98 * distance(direction, origin);
      direction = safeNormalize(direction - origin);
    }
    if (direction.y <= 0.0 || params.samples.at[number].weight == 0.0 || missesCasters(origin, direction)) reach = 0.0;
    storeRay(
        params.rays, i * texels + index,
        Ray(origin + params.corner, direction, reach, params.solidOnly != 0u ? SEED_SOLID_ONLY : (seed + i) << 1 | 1u));
  }
}
