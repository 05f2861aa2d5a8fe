#version 460
// A later phase begins: every instance of its kind in view is tested against what the first phase drew.

#include "frame/surfaces/visibility_access.glsl"
#include "services/raster/occlusion_test.glsl"
#include "shaderlib/lavapipe.glsl"

layout(local_size_x = LEAF_INSTANCES) in;

void main() {
  uint index = INSTANCE_OF_THREAD(params.inView);
  if (index == NO_INSTANCE) return;
  uint clusters = loadUvec2(params.ranges, index).y;
  if (clusters == 0u || !belongsToPhase(drawFlags(params.draws, index))) return;
  mat4 box = boxInClip(clipFromObject(params.draws, index), params.instances.at[index].center,
                       params.instances.at[index].extent);
  if (!TEST_OCCLUSION || !isOccluded(box)) enqueueBatches(params.counters, params.batches, index, clusters);
}
