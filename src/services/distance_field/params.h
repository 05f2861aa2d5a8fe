#ifndef KERARE_SERVICES_DISTANCE_FIELD_PARAMS_H
#define KERARE_SERVICES_DISTANCE_FIELD_PARAMS_H

#include "frame/camera/view.h"
#include "frame/noise.h"
#include "frame/surfaces/gbuffer.h"
#include "services/distance_field/field.h"
#include "services/rays/hits.h"

SHARED_BEGIN

// A workgroup's triangles.
struct GpuSeedBatch {
  uint instance, first, count;
  float cutAt;  // if above 0, they are a cluster of the mesh's hierarchy, in the cut at this error
};
POINTER(GpuSeedBatches, GpuSeedBatch)

// While a cascade is built, each voxel is a word: from the top, the distance of the nearest point of a surface that it
// knows of (8 bits), and the way to that point (8 for each axis). So the least word is the nearest.
const uint NO_POINT = 0xffffffffu;
const float POINT_STEPS = 14.0f;  // to a voxel

struct SeedFieldParams {
  GpuTracedWorld world;  // its anchor is the first voxel's centre
  GpuSeedBatches batches;
  Words points;
  uint batchCount;
  float voxel;
};

struct SpreadFieldParams {
  Words source, target;
  int axis;
  int padding;
};

struct FieldOcclusionParams {
  GpuDistanceField field;
  GpuView view;
  GpuGBuffer gbuffer;
  GpuNoise noise;
  float radius, strength;
  vec3 toSun;
  float tanRadius;
  float nearest;  // the distance from the eye at which a sun's shadows begin
};

SHARED_END

#ifndef __cplusplus

#include "shaderlib/lavapipe.glsl"

uint voxelIndex(ivec3 voxel) { return uint((voxel.z * FIELD_SIDE + voxel.y) * FIELD_SIDE + voxel.x); }

uint packOffset(vec3 way) {
  float distance = length(way);
  uvec3 steps = uvec3(roundToInt(way * POINT_STEPS + 128.0)) & 0xffu;
  return distance > FIELD_REACH ? NO_POINT
                                : uint(roundToInt(distance * 30.0)) << 24 | steps.z << 16 | steps.y << 8 | steps.x;
}

vec3 unpackOffset(uint word) {
  return (toFloat(uvec3(word, word >> 8, word >> 16) & 0xffu) - 128.0) * (1.0 / POINT_STEPS);
}

#endif
#endif
