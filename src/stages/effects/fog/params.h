#ifndef KERARE_STAGES_FOG_PARAMS_H
#define KERARE_STAGES_FOG_PARAMS_H

#include "frame/air/air_light.h"
#include "frame/air/fog.h"
#include "frame/air/wind.h"
#include "frame/camera/reprojection.h"

SHARED_BEGIN

// What any fog of the scene has.
const uint FOG_HEIGHT = 1u << 0;
const uint FOG_BOX = 1u << 1;
const uint FOG_ELLIPSOID = 1u << 2;
const uint FOG_NOISE = 1u << 3;
const uint FOG_PARTICLES = 1u << 4;
const uint FOG_AMBIENT_VARIES = 1u << 5;
const uint FOG_IN_WIND = 1u << 6;

// Nothing shows through this, and a greater one would bleed into its neighbours.
const float THICKEST_FOG = 24.0f;

struct GpuFogBody {
  mat3 shapeFromRelative;
  vec3 center;
  vec3 albedo;
  vec3 noiseOffset;
  float density, anisotropy;
  float perEdge, perHeight;
  float noise, noiseCellsPerMetre;
  uint flags;
  uint padding;
};
POINTER(GpuFogBodies, GpuFogBody)

struct CoarseFogParams {
  GpuAirLight air;
  Words particleFog;
  GpuFogGrid grid;
  ivec3 size;
  float perParticleFogUnit;
  float anisotropy;
};

struct LightFogParams {
  GpuAirLight air;
  GpuFogBodies bodies;
  GpuWind wind;
  GpuReprojection reprojection;
  GpuFogGrid grid, previousGrid;
  ivec3 coarseSize;
  vec3 jitter;  // from 0 to 1
  ImageId depth, ambient, particleFog, history;
  uint bodyCount;
  float jitterPerSlice;  // 1 to give each slice a jitter of its own, and 0 to sample the middles
  float blend;           // this frame's fraction
  float historyScale;
};

struct IntegrateFogParams {
  WordPairs sums;
  GpuView view;
  ivec3 size;
  ImageId froxels;
};

struct ApplyFogParams {
  GpuFog fog;
  ImageId depth;
  vec2 uvPerPixel;
  vec2 aside;  // in texture coordinates
};

SHARED_END

#endif
