#version 460
// A workgroup for each batch of one caster's clusters: frustum, size and normal cone. Those that pass get a slot.

#include "frame/surfaces/visibility_access.glsl"
#include "gpu/shared.h"
#include "shaderlib/lavapipe.glsl"

layout(constant_id = 0) const uint GROUP_SIZE = 1;
layout(local_size_x_id = 0) in;

#include "services/raster/cull.glsl"
#include "services/raster/cut.glsl"

PARAMS(CullCastersParams);

void main() {
  if (queuedItem() >= params.counters.at[0].batches.count) return;
  uvec2 batch = loadUvec2(params.batches, queuedItem());
  uint draw = batch.x;
  GpuCaster caster = params.casters.at[draw];
  GpuCullView view = params.views.at[caster.view].cull;
  DrawnClusters clusters = drawnClustersOf(params.draws, draw, params.cuts);
  mat4 clip = clipFromObject(params.draws, draw);
  mat4x3 transform = relativeFromObject(params.draws, draw);
  vec4 eye = vec4(inverse(mat3(transform)) * (view.eyeOrBack.xyz - transform[3] * view.eyeOrBack.w), view.eyeOrBack.w);
  bool oneSided = isOneSided(drawFlags(params.draws, draw), eye);

  uint end = min(batch.y + BATCH_CLUSTERS, caster.clusters);
  for (uint i = batch.y + gl_LocalInvocationIndex; i < end; i += gl_WorkGroupSize.x) {
    GpuCluster cluster;
    if (!findCluster(clusters, i, true, cluster)) continue;
    mat4 box = boxInClip(clip, cluster.center, cluster.extent);
    if (CULL && ((oneSided && facesAway(cluster, eye)) || coversNoPixel(view, box))) continue;
    uint slot = enqueueCluster(params.counters);
    if (slot < params.slotCapacity) {
      storeUvec2(params.slots, slot, uvec2(draw, cluster.triangles));
    } else {
      params.overflow.at[0] = 1u;
    }
  }
}
