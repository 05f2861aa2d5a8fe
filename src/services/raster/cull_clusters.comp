#version 460
// A workgroup for each batch of one instance's clusters: frustum, size, normal cone and occlusion
// (Haar and Aaltonen 2015, "GPU-Driven Rendering Pipelines").

#include "frame/surfaces/visibility_access.glsl"
#include "gpu/shared.h"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"

layout(constant_id = 0) const uint GROUP_SIZE = 1;
layout(local_size_x_id = 0) in;

#include "services/raster/cut.glsl"
#include "services/raster/occlusion_test.glsl"

layout(constant_id = 1) const bool LATE = false;

void main() {
  if (queuedItem() >= params.counters.at[0].batches.count) return;
  uvec2 batch = loadUvec2(params.batches, queuedItem());
  uint instance = batch.x;
  uvec2 range = loadUvec2(params.ranges, instance);
  uint firstSlot = params.groupSlots.at[instance / INSTANCE_GROUP] + range.x;
  if (firstSlot + range.y > params.slotCapacity) {
    params.overflow.at[0] = 1u;
    return;
  }

  uint flags = drawFlags(params.draws, instance);
  DrawnClusters clusters = drawnClustersOf(params.draws, instance, params.cuts);
  mat4 clip = clipFromObject(params.draws, instance);
  mat4x3 transform = relativeFromObject(params.draws, instance);
  mat3 toObject = inverse(mat3(transform));
  vec4 eye = vec4(
      toObject * ((STEREO ? params.view.camera : params.view.eyeOrBack.xyz) - transform[3] * params.view.eyeOrBack.w),
      params.view.eyeOrBack.w);
  vec4 spread = vec4(STEREO ? toObject * params.eyeSpread : vec3(0.0), 0.0);
  bool oneSided = isOneSided(flags, eye);

  uint end = min(batch.y + BATCH_CLUSTERS, range.y);
  for (uint i = batch.y + gl_LocalInvocationIndex; i < end; i += gl_WorkGroupSize.x) {
    uint slot = firstSlot + i;
    if (LATE && has(flags, DRAW_EARLY) && has(loadUvec2(params.slots, slot).x, SLOT_DRAWN)) continue;
    GpuCluster cluster;
    if (!findCluster(clusters, i, false, cluster)) continue;
    mat4 box = boxInClip(clip, cluster.center, cluster.extent);
    bool away = oneSided && facesAway(cluster, eye + spread) && (!STEREO || facesAway(cluster, eye - spread));
    bool visible = !CULL || !(away || coversNoPixel(params.view, box));
    if (TEST_OCCLUSION && visible) visible = !isOccluded(box);
    storeUvec2(params.slots, slot, uvec2(instance | (visible ? SLOT_DRAWN : 0u), cluster.triangles));
    if (visible) params.clusters.at[enqueueCluster(params.counters)] = slot;
  }
}
