#version 460
// A few rays through each texel of a cubemap.

#include "services/paths/path_access.glsl"
#include "services/rays/ray_access.glsl"
#include "shaderlib/list_dispatch.h"
#include "shaderlib/packing.glsl"
#include "stages/lighting/probes/params.h"

layout(local_size_x = LIST_GROUP) in;
PARAMS(CubemapParams);

void main() {
  uint index = LIST_INDEX;
  uint texel = index / CUBEMAP_SAMPLES;
  uint random = pcgHash(params.seed + index);
  vec2 within = (vec2(index & 1u, index >> 1 & 1u) + nextRandom2(random)) * 0.5 - 0.5;
  vec2 at = (vec2(texel % uint(CUBEMAP_SIDE), texel / uint(CUBEMAP_SIDE)) + within) / float(CUBEMAP_SIDE - 1);
  storeRay(params.rays, index,
           Ray(params.position, fromOctahedron(2.0 * at - 1.0), UNBOUNDED, seedOfRay(random, false)));
  storePath(params.paths, index, newPath(index, UNBOUNDED, 1.0, 0.0, 2.0 / float(CUBEMAP_SIDE)));
}
