#version 460
// The points of a moment, from those of the two steps around it.

#include "stages/geometry/simulate/params.h"
#include "stages/geometry/simulate/solver_access.glsl"

layout(local_size_x = POINT_GROUP) in;
PARAMS(SolverParams);

void main() {
  GpuPublishJob job = GpuPublishJobs(params.jobs).at[gl_WorkGroupID.y];
  uint index = gl_GlobalInvocationID.x;
  if (index >= job.particles) return;
  vec3 point = load(job.latest, index);
  if (job.back > 0.0) point = mix(point, load(job.before, index), job.back);
  point = any(isnan(point)) ? job.high : clamp(point, job.low, job.high);
  [[unroll]] for (uint i = 0u; i < 3u; ++i)
    job.points.at[3u * index + i] = point[i];
}
