#version 460
// Draws each cell's lights from all the scene's, in proportion to what they could give it (after Boksansky et al. 2021,
// "Rendering Many Lights with Grid-Based Reservoirs").

#include "services/paths/params.h"
#include "shaderlib/math.glsl"

layout(local_size_x = RAY_GROUP) in;
PARAMS(FillLightCellsParams);

// Of more lights than this, each cell visits every second or third, to keep its loops short.
const uint MOST_VISITED = 16384;

float weightOf(uint index, vec3 center) {
  GpuLightList lights = params.lights;
  vec2 zInverseRange = floats(lights.at[index].zInverseRangeSquared);
  uvec2 blueFlags = words(lights.at[index].blueFlags);
  vec3 offset = vec3(floats(lights.at[index].xy), zInverseRange.x) - center;
  vec3 gap = max(abs(offset) - 0.5 * params.cells.size, 0.0);
  if (dot(gap, gap) * zInverseRange.y >= 1.0) return 0.0;
  float strength = maxOf(vec3(floats(lights.at[index].redGreen), uintBitsToFloat(blueFlags.x)));
  vec2 halfSize = lights.at[index].halfSize;
  if (has(blueFlags.y, LIGHT_RECTANGLE | LIGHT_CAPSULE)) strength *= 2.0 * (halfSize.x + halfSize.y) * halfSize.y;
  if (has(blueFlags.y, LIGHT_PROFILE)) strength *= STORED_PROFILE_PEAK;
  return strength / (dot(offset, offset) + 0.1 * dot(params.cells.size, params.cells.size));
}

void main() {
  ivec3 counts = params.cells.counts;
  int cell = int(RAY_INDEX);
  if (cell >= counts.x * counts.y * counts.z) return;
  vec3 center =
      params.cells.low +
      (vec3(cell % counts.x, cell / counts.x % counts.y, cell / (counts.x * counts.y)) + 0.5) * params.cells.size;
  uint random = scramble(params.seed + uint(cell));
  uint stride = (params.lightCount + MOST_VISITED - 1u) / MOST_VISITED;
  uint first = random % stride;
  float total = 0.0;
  for (uint i = first; i < params.lightCount; i += stride) total += weightOf(i, center);

  // Evenly spaced marks along the sum of the weights.
  float spacing = total / float(LIGHTS_IN_A_CELL);
  float ahead = nextRandom(random) * spacing;
  uint slot = uint(cell) * LIGHTS_IN_A_CELL;
  uint end = slot + LIGHTS_IN_A_CELL;
  for (uint i = first; i < params.lightCount; i += stride) {
    float weight = weightOf(i, center);
    for (ahead -= weight; ahead < 0.0 && slot < end; ahead += spacing)
      params.cells.slots.at[slot++] = wordPair(uvec2(i, floatBitsToUint(float(stride) * total / weight)));
  }
  while (slot < end) params.cells.slots.at[slot++] = wordPair(uvec2(0u));
}
