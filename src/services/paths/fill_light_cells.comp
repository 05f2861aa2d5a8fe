#version 460
// Draws each cell's lights from all the scene's, in proportion to what they could give it (after Boksansky et al. 2021,
// "Rendering Many Lights with Grid-Based Reservoirs").

#include "frame/light/light_access.glsl"
#include "services/paths/params.h"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/list_dispatch.h"
#include "shaderlib/math.glsl"

layout(local_size_x = LIST_GROUP) in;
PARAMS(FillLightCellsParams);

float weightOf(uint index, vec3 center) {
  GpuLightList lights = params.lights;
  LightBounds bounds = lightBounds(lights, index);
  vec3 offset = bounds.position - center;
  vec3 gap = max(abs(offset) - 0.5 * params.cells.size, 0.0);
  if (dot(gap, gap) * bounds.inverseRangeSquared >= 1.0) return 0.0;
  LightEmission emission = lightEmission(lights, index);
  float strength = maxOf(emission.intensity);
  vec2 halfSize = lights.at[index].halfSize;
  if (has(emission.flags, LIGHT_RECTANGLE | LIGHT_CAPSULE)) strength *= 2.0 * (halfSize.x + halfSize.y) * halfSize.y;
  if (has(emission.flags, LIGHT_PROFILE)) strength *= STORED_PROFILE_PEAK;
  return strength / (dot(offset, offset) + 0.1 * dot(params.cells.size, params.cells.size));
}

void main() {
  ivec3 counts = params.cells.counts;
  int cell = int(LIST_INDEX);
  if (cell >= counts.x * counts.y * counts.z) return;
  vec3 center =
      params.cells.low +
      (vec3(cell % counts.x, cell / counts.x % counts.y, cell / (counts.x * counts.y)) + 0.5) * params.cells.size;
  uint random = pcgHash(params.seed + uint(cell));
  // Of very many lights, each cell visits every second or third.
  uint stride = (params.lightCount + LONGEST_LOOP - 1u) / LONGEST_LOOP;
  uint first = random % stride;
  float total = 0.0;
  for (uint i = first; i < params.lightCount; i += stride) total += weightOf(i, center);

  // Evenly spaced marks along the sum of the weights.
  float spacing = total / float(params.cells.slotCount);
  float ahead = nextRandom(random) * spacing;
  uint slot = uint(cell) * params.cells.slotCount;
  uint end = slot + params.cells.slotCount;
  for (uint i = first; i < params.lightCount; i += stride) {
    float weight = weightOf(i, center);
    for (ahead -= weight; ahead < 0.0 && slot < end; ahead += spacing)
      storeUvec2(params.cells.slots, slot++, uvec2(i, floatBitsToUint(float(stride) * total / weight)));
  }
  while (slot < end) storeUvec2(params.cells.slots, slot++, uvec2(0u));
}
