#version 460
// The table for a cloth's first search. Each solve fills that for the next.

#include "stages/geometry/simulate/cloth_hash.glsl"

layout(local_size_x = POINT_GROUP) in;
PARAMS(SolverParams);

void main() {
  GpuSelfContactJob job = GpuSelfContactJobs(params.jobs).at[gl_WorkGroupID.y];
  uint particle = gl_GlobalInvocationID.x;
  if (particle < job.solve.particles) hashParticle(job, particle, flightOf(job, particle));
}
