#version 460
// Adds each segment's area to the voxels that it runs through.

#include "shaderlib/lavapipe.glsl"
#include "shaderlib/list_dispatch.h"
#include "shaderlib/math.glsl"
#include "shaderlib/texels.glsl"
#include "stages/effects/hair/params.h"
#include "stages/effects/hair/point_access.glsl"

layout(local_size_x = LIST_GROUP) in;
PARAMS(HairDensityParams);

void main() {
  uint segments = params.strands.pointsInAStrand - 1u;
  uint strand = LIST_INDEX / segments;
  if (strand >= params.strands.count) return;
  vec4 a = hairPointAt(params.strands.points, LIST_INDEX + strand);
  vec4 b = hairPointAt(params.strands.points, LIST_INDEX + strand + 1u);
  GpuHairVolume volume = fitted(params.boxes, params.volume);
  vec3 voxel = volume.size / float(HAIR_GRID);
  vec3 from = (a.xyz - volume.low) / voxel;
  vec3 way = (b.xyz - a.xyz) / voxel;
  float steps = clamp(ceil(maxOf(abs(way))), 1.0, float(2 * HAIR_GRID));
  // Seen from a random side, a cylinder shows pi / 4 of its width times its length.
  float area = 0.25 * PI * 0.5 * (a.w + b.w) * distance(a.xyz, b.xyz) * params.weight / steps;
  uint amount = uint(roundToInt(
      min(area / voxel.x / voxel.y / voxel.z * length(volume.size) * DENSITY_STEPS / float(HAIR_GRID), 4e6)));
  for (float i = fract(float(strand) * 0.618034); i < steps; ++i) {
    ivec3 at = cellContaining(clamp(from + way * (i / steps), 0.0, float(HAIR_GRID) - 0.5));
    atomicAdd(params.sums.at[(at.z * HAIR_GRID + at.y) * HAIR_GRID + at.x], amount);
  }
}
