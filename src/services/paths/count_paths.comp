#version 460
// Tells the next dispatches and the tracer how many paths have been listed.

#include "services/paths/params.h"
#include "services/rays/ray_access.glsl"
#include "shaderlib/list_dispatch.h"

layout(local_size_x = 1) in;
PARAMS(CountPathsParams);

void main() {
  uint count = params.counts.at[0].survivors;
  uint runs = (count + LIST_GROUP * LIST_RUN - 1u) / (LIST_GROUP * LIST_RUN);
  uint rows = clamp(runs, 1u, 32u);
  params.counts.at[0] = GpuPathCount(uvec3((runs + rows - 1u) / rows * LIST_RUN, rows, 1u), count, 0u, 0u);
  storeRaysInUse(params.rays, params.capacity, count);
  storeRaysInUse(params.shadowRays, params.capacity * params.shadowRaysOfEach, count * params.shadowRaysOfEach);
}
