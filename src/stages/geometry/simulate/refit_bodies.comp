#version 460
// The boxes of one level of a body's tree.

#include "stages/geometry/simulate/params.h"
#include "stages/geometry/simulate/solver_access.glsl"
#include "world/strand_access.glsl"

layout(local_size_x = POINT_GROUP) in;
PARAMS(SolverParams);

void fitBox(GpuRefitJob job, uint box) {
  GpuSkinTree tree = job.tree;
  vec3 low = vec3(3e38);
  vec3 high = vec3(-3e38);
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
  store(tree.boxes, 2u * (job.firstBox + box), low);
  store(tree.boxes, 2u * (job.firstBox + box) + 1u, high);
}

void main() {
  GpuRefitJob job = GpuRefitJobs(params.jobs).at[gl_WorkGroupID.y];
  uint count = boxesOnLevel(job.tree.triangleCount, job.level);
  for (uint box = gl_GlobalInvocationID.x; box < count; box += gl_NumWorkGroups.x * POINT_GROUP) fitBox(job, box);
}
