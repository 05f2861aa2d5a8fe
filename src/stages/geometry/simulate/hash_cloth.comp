#version 460
// Puts each particle at the head of its cell's chain.

#include "stages/geometry/simulate/cloth_hash.glsl"

layout(local_size_x = POINT_GROUP) in;
PARAMS(SolverParams);

void main() {
  GpuSelfContactJob job = GpuSelfContactJobs(params.jobs).at[gl_WorkGroupID.y];
  uint particle = gl_GlobalInvocationID.x;
  if (particle >= job.solve.particles) return;
  for (uint bucket = particle; bucket < job.tableSize; bucket += job.solve.particles) job.nextHeads.at[bucket] = 0u;
  job.chains.at[particle] =
      atomicExchange(job.heads.at[bucketOf(job, cellOf(job, flightOf(job, particle)))], particle + 1u);
}
