#version 460
// A later phase begins: every instance of its kind in view is tested against what the first phase drew.

#include "services/raster/cull.glsl"

layout(local_size_x = LEAF_INSTANCES) in;

void main() {
  uint index = INSTANCE_OF_THREAD(params.inView);
  if (index == NO_INSTANCE) return;
  uint clusters = words(params.ranges.at[index]).y;
  if (clusters == 0u || !belongsToPhase(words(params.draws.at[index].flagsMaterial).x)) return;
  mat4 box = boxInClip(clipFromObject(params.draws, index), params.instances.at[index].center,
                       params.instances.at[index].extent);
  if (!TEST_OCCLUSION || !isOccluded(box)) enqueueBatches(index, clusters);
}
