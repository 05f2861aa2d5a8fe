// How far the nearest surface is, from anywhere around the camera.
#ifndef KERARE_SERVICES_DISTANCE_FIELD_FIELD_H
#define KERARE_SERVICES_DISTANCE_FIELD_FIELD_H

#include "gpu/shared.h"

SHARED_BEGIN

// Cubes of voxels, each coarser and wider than the last, lie side by side in one image, and each one's slices from top
// to bottom. A texel has its voxel's distance and that of the next slice, so that one tap filters in three dimensions.
const int FIELD_SIDE = 64;
const int MAX_FIELD_CASCADES = 4;
// In voxels: nothing is stored as farther.
const float FIELD_REACH = 8.0f;

struct GpuFieldCascade {
  vec3 low;  // the centre of its first voxel, relative to the eye
  float voxel;
};

struct GpuDistanceField {
  GpuFieldCascade cascades[MAX_FIELD_CASCADES];
  ImageId distances;
  int count;
};

SHARED_END

#ifndef __cplusplus

#include "frame/bindless.glsl"
#include "shaderlib/math.glsl"

// The distance, and the size of the voxels that told it; that is 0 beyond the last cascade.
vec2 distanceAt(GpuDistanceField field, vec3 position) {
  vec3 at = vec3(0.0);
  float voxel = 0.0;
  float column = 0.0;
  [[unroll]] for (int i = MAX_FIELD_CASCADES - 1; i >= 0; --i) {
    vec3 local = (position - field.cascades[i].low) / field.cascades[i].voxel;
    // The outermost voxels know nothing of what lies just beyond them.
    float margin = i == field.count - 1 ? 0.0 : 3.0;
    if (i < field.count && minOf(local) >= margin && maxOf(local) < float(FIELD_SIDE - 1) - margin) {
      at = local;
      voxel = field.cascades[i].voxel;
      column = float(i);
    }
  }
  vec2 texel = at.xy + 0.5 + vec2(column, floor(at.z)) * float(FIELD_SIDE);
  vec2 slices = bilinear(field.distances, texel / (vec2(field.count, FIELD_SIDE) * float(FIELD_SIDE))).xy;
  return vec2(voxel > 0.0 ? mix(slices.x, slices.y, fract(at.z)) * voxel : 1e30, voxel);
}

#endif
#endif
