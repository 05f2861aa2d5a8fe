#version 460
// One try for a plant in each square of a cell, at a random point of it. The same square always gives the same plant.

#include "frame/bindless.glsl"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/texels.glsl"
#include "shaderlib/value_noise.glsl"
#include "stages/geometry/vegetation/params.h"

layout(local_size_x = PLANT_GROUP) in;
layout(constant_id = 0) const bool MASKED = false;
layout(constant_id = 1) const bool HOLED = false;
PARAMS(PlantScatterParams);

// The normal and the height of the triangle under a point, which is given in squares of the grid.
vec4 groundUnder(vec2 at) {
  ivec2 square = clamp(cellContaining(at), ivec2(0), params.ground.last - 1);
  vec2 f = at - vec2(square);
  float low = groundPoint(params.ground, square).y;
  float high = groundPoint(params.ground, square + 1).y;
  float side = groundPoint(params.ground, square + (f.x > f.y ? ivec2(1, 0) : ivec2(0, 1))).y;
  vec2 rise = f.x > f.y ? vec2(side - low, high - side) : vec2(high - side, side - low);
  return vec4(normalize(vec3(-rise / params.ground.spacing, 1.0)).xzy, low + dot(rise, f));
}

void main() {
  // In Z-order, so that plants which follow each other stand together.
  uint index = gl_GlobalInvocationID.x;
  uvec2 bits = uvec2(index, index >> 1) & 0x55u;
  bits = (bits | bits >> 1) & 0x33u;
  ivec2 square = ivec2(loadUvec2(params.cells, gl_WorkGroupID.y) * uint(CELL_SIDE) + ((bits | bits >> 2) & 0xfu));
  vec4 where = randomAt(square, 2u * params.seed);
  vec4 how = randomAt(square, 2u * params.seed + 1u);
  vec2 place = (vec2(square) + where.xy) * params.spacing;
  vec2 uv = -0.5 * place / params.ground.corner;
  vec4 ground = groundUnder(place / params.ground.spacing);
  float density = MASKED ? bilinear(params.mask, uv).r : 1.0;
  if (HOLED && bilinear(params.holes, uv).r < 0.5) density = 0.0;
  bool grows = max(uv.x, uv.y) <= 1.0 && where.z < density && ground.w >= params.heights.x &&
               ground.w <= params.heights.y && ground.y <= params.slopeCosines.x && ground.y >= params.slopeCosines.y;

  // Neighbours tend to be alike, which gives a wood its patches.
  float kind = fract(0.55 * how.x + 1.3 * valueNoise(vec2(square) / 9.0));
  uint variant = min(uint(floorToInt(kind * float(PLANT_VARIANTS))), PLANT_VARIANTS - 1u);
  float angle = variantAngle(variant) + 1.1 * (how.y - 0.5);
  params.plants.at[gl_WorkGroupID.y * uint(CELL_PLANTS) + index] = GpuPlant(
      vec3(place + params.ground.corner, ground.w).xzy, grows ? mix(params.scales.x, params.scales.y, how.z) : 0.0,
      vec2(cos(angle), sin(angle)), variant, how.w);
}
