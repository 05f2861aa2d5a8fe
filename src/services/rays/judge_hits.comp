#version 460
// The host cannot run a material's shader, and so leaves it to this to say which of a ray's hits on such surfaces
// count.

#include "services/rays/params.h"
#include "services/rays/ray_access.glsl"
#include "shaderlib/list_dispatch.h"

layout(local_size_x = LIST_GROUP) in;
layout(constant_id = 0) const bool NEAREST = true;
layout(constant_id = 1) const uint MATERIALS = 0;
PARAMS(JudgeHitsParams);

#include "services/rays/coverage.glsl"

void main() {
  uint index = LIST_INDEX;
  if (index >= params.count || (params.counted != 0u && index >= raysInUse(params.rays, params.count))) return;
  RayHit found = loadHit(params.hits, index);
  uint blocked = NEAREST ? 0u : found.triangle;
  for (uint k = 1u; k <= DOUBTFUL_HITS && !isMiss(params.hits, k * params.count + index); ++k) {
    RayHit hit = loadHit(params.hits, k * params.count + index);
    blocked |= stoppedChannels(hit.instance, hit.triangle, unpackUnorm2x16(hit.packedWeights),
                               loadRay(params.rays, index).seed);
    if (NEAREST && blocked != 0u) {
      found = hit;
      found.instance &= ~TRACED_SHELL;
      break;
    }
  }
  if (NEAREST) {
    storeHit(GpuHits(params.results), index, found);
  } else {
    params.results.at[index] = blocked;
  }
}
