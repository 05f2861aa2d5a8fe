#version 460
// The boxes of a few levels of a body's tree.

#include "stages/geometry/simulate/params.h"
#include "stages/geometry/simulate/solver_access.glsl"
#include "world/strand_access.glsl"

layout(local_size_x = POINT_GROUP) in;
PARAMS(SolverParams);

shared vec3 lows[POINT_GROUP], highs[POINT_GROUP];

// Beyond the level's last box, it leaves an empty one.
void fitBox(GpuRefitJob job, uint box, out vec3 low, out vec3 high) {
  GpuSkinTree tree = job.tree;
  low = vec3(3e38);
  high = vec3(-3e38);
  if (job.level == 0u) {
    uint end = 3u * min((box + 1u) * TRIANGLES_IN_A_LEAF, tree.triangleCount);
    for (uint corner = 3u * TRIANGLES_IN_A_LEAF * box; corner < end; ++corner) {
      vec3 position = skinPosition(tree.vertices, tree.triangles.at[corner]);
      low = min(low, position);
      high = max(high, position);
    }
  } else {
    uint below = boxesOnLevel(tree.triangleCount, job.level - 1u);
    for (uint child = box << TREE_BITS; child < min((box + 1u) << TREE_BITS, below); ++child) {
      low = min(low, load(tree.boxes, 2u * (job.firstBox - below + child)));
      high = max(high, load(tree.boxes, 2u * (job.firstBox - below + child) + 1u));
    }
  }
}

void fitLevels(GpuRefitJob job, uint box, uint count) {
  vec3 low, high;
  fitBox(job, box, low, high);
  uint own = gl_LocalInvocationIndex;
  uint firstBox = job.firstBox;
  [[unroll]] for (uint up = 0u; up < LEVELS_IN_A_REFIT; ++up) {
    // The invocation of the first box beneath one looks after it.
    bool leads = own % (1u << TREE_BITS * up) == 0u;
    if (up > 0u) barrier();
    if (up > 0u && leads) {
      [[unroll]] for (uint child = 1u; child < 1u << TREE_BITS; ++child) {
        low = min(low, lows[own + (child << TREE_BITS * (up - 1u))]);
        high = max(high, highs[own + (child << TREE_BITS * (up - 1u))]);
      }
    }
    if (leads && box < count && job.level + up <= job.tree.top) {
      store(job.tree.boxes, 2u * (firstBox + (box >> TREE_BITS * up)), low);
      store(job.tree.boxes, 2u * (firstBox + (box >> TREE_BITS * up)) + 1u, high);
    }
    if (leads) {
      lows[own] = low;
      highs[own] = high;
    }
    firstBox += boxesOnLevel(job.tree.triangleCount, job.level + up);
  }
}

void main() {
  GpuRefitJob job = GpuRefitJobs(params.jobs).at[gl_WorkGroupID.y];
  uint count = boxesOnLevel(job.tree.triangleCount, job.level);
  for (uint first = gl_WorkGroupID.x * POINT_GROUP; first < count; first += gl_NumWorkGroups.x * POINT_GROUP) {
    fitLevels(job, first + gl_LocalInvocationIndex, count);
    barrier();
  }
}
