#version 460
// A workgroup for each batch of one instance's clusters: frustum, size, normal cone and occlusion
// (Haar and Aaltonen 2015, "GPU-Driven Rendering Pipelines").

#include "frame/surfaces/visibility_access.glsl"
#include "gpu/shared.h"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"

layout(constant_id = 0) const uint GROUP_SIZE = 1;
layout(local_size_x_id = 0) in;

#include "services/raster/cull.glsl"

layout(constant_id = 1) const bool LATE = false;

// Which side of a face is seen does not change under a transform, so the cone is tested in the mesh's own space.
bool facesAway(GpuCluster cluster, vec4 eye) {
  vec4 cone = unpackSnorm4x8(cluster.cone);
  vec3 away = cluster.center * eye.w - eye.xyz;
  return dot(away, cone.xyz) > (cone.w + 0.02) * length(away) + length(cluster.extent) * eye.w;
}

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
  uint firstCluster = params.draws.at[instance].firstCluster;
  GpuClusters clusters = params.draws.at[instance].mesh.at[0].clusters;
  mat4 clip = clipFromObject(params.draws, instance);
  mat4x3 transform = relativeFromObject(params.draws, instance);
  mat3 toObject = inverse(mat3(transform));
  vec4 eye = vec4(toObject * ((STEREO ? params.camera : params.eyeOrBack.xyz) - transform[3] * params.eyeOrBack.w),
                  params.eyeOrBack.w);
  vec4 spread = vec4(STEREO ? toObject * params.eyeSpread : vec3(0.0), 0.0);
  bool oneSided = !has(flags, MATERIAL_DOUBLE_SIDED) && !any(isinf(eye)) && !any(isnan(eye));

  uint end = min(batch.y + BATCH_CLUSTERS, range.y);
  for (uint i = batch.y + gl_LocalInvocationIndex; i < end; i += gl_WorkGroupSize.x) {
    uint slot = firstSlot + i;
    if (LATE && has(flags, DRAW_EARLY) && has(loadUvec2(params.slots, slot).x, SLOT_DRAWN)) continue;
    GpuCluster cluster = clusters.at[firstCluster + i];
    mat4 box = boxInClip(clip, cluster.center, cluster.extent);
    bool away = oneSided && facesAway(cluster, eye + spread) && (!STEREO || facesAway(cluster, eye - spread));
    bool visible = !CULL || !(away || coversNoPixel(box));
    if (TEST_OCCLUSION && visible) visible = !isOccluded(box);
    storeUvec2(params.slots, slot, uvec2(instance | (visible ? SLOT_DRAWN : 0u), cluster.triangles));
    if (visible) {
      uint index;
      ENQUEUE(params.counters.at[0].clusters, 1u, index)
      params.clusters.at[index] = slot;
    }
  }
}
