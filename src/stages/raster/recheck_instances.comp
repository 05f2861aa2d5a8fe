#version 460
// A later phase begins: every instance of its kind in view is tested against what the first phase drew.

#include "stages/raster/cull.glsl"

layout(local_size_x = INSTANCE_GROUP) in;

void main() {
  uint index = (gl_WorkGroupID.y * QUEUE_WIDTH + gl_WorkGroupID.x) * INSTANCE_GROUP + gl_LocalInvocationIndex;
  if (index >= params.instanceRows) return;
  uint clusters = words(params.ranges.at[index]).y;
  if (clusters == 0u || !belongsToPhase(words(params.draws.at[index].flagsMaterial).x)) return;
  mat4 box = boxInClip(clipFromObject(params.draws, index), params.instances.at[index].center,
                       params.instances.at[index].extent);
  if (!TEST_OCCLUSION || !isOccluded(box)) enqueueBatches(index, clusters);
}
