// From an invocation to its job.
#ifndef KERARE_SERVICES_DEFORM_JOBS_GLSL
#define KERARE_SERVICES_DEFORM_JOBS_GLSL

#include "frame/surfaces/triangle.glsl"
#include "services/deform/params.h"

layout(local_size_x = DEFORM_GROUP) in;
PARAMS(DeformParams);

uint firstItemOfGroup() { return (gl_WorkGroupID.y * DEFORM_GROUPS_IN_A_ROW + gl_WorkGroupID.x) * DEFORM_GROUP; }

// The last job that starts at or before a vertex or a cluster.
uint findJob(uint item, bool isCluster) {
  uint low = 0u;
  for (uint high = params.jobCount; high - low > 1u;) {
    uint middle = (low + high) / 2u;
    bool reached = (isCluster ? params.jobs.at[middle].firstCluster : params.jobs.at[middle].firstVertex) <= item;
    low = reached ? middle : low;
    high = reached ? high : middle;
  }
  return low;
}

#endif
