#ifndef KERARE_STAGES_GROUND_PARAMS_H
#define KERARE_STAGES_GROUND_PARAMS_H

#include "frame/camera/planar_reflection.h"
#include "services/rays/rays.h"

SHARED_BEGIN

// The texels of a square of this side share out all the samples of the light.
const uint GROUND_PATTERN = 4;
const uint MAX_GROUND_LAMPS = 8;
const uint GROUND_FAR_LIGHT = 0xffffffffu;

// The shadow is kept in four bands. These are the deviations of their blurs in texels: the first's, and from each to
// the next.
const float GROUND_FINEST_BLUR = 1.2f;
const float GROUND_BLUR_RATIO = 2.3f;

// Positions are in metres from the corner of the shadow's map, on the floor.
struct GpuGroundLamp {
  vec3 position, back;
  vec2 cone;  // from the cosine off its axis to its falloff
  float intensity, inverseRangeSquared;
  float flatness;  // 1 for a rectangle, which dims with that cosine
};

// One ray's aim.
struct GpuGroundSample {
  vec3 towards;  // a direction, or a point of a lamp
  uint lamp;     // or GROUND_FAR_LIGHT
  float weight;  // the lux that it stands for, or its fraction of a lamp's
  float spread;  // the angle to the next sample of the same light
};
POINTER(GpuGroundSamples, GpuGroundSample)

struct GroundRaysParams {
  GpuGroundSamples samples;
  GpuRays rays;
  GpuHits hits;
  GpuGroundLamp lamps[MAX_GROUND_LAMPS];
  vec3 corner;     // relative to the rays' anchor
  vec3 low, high;  // of all that casts a shadow
  float texelSize;
  float farLux;
  uint lampCount, raysPerTexel, solidOnly;
  uint width, firstRow, rows;
  uint padding;
};

struct SoftenGroundParams {
  vec2 uvPerTexel;
  vec2 coreLow, coreHigh;  // in texels: where the shadow is whole
  float reach;             // from there to where it ends
  ImageId bands;
};

struct GroundLayerParams {
  GpuView view;
  GpuPlanarReflection reflection;
  vec3 corner;  // of the shadow's map, relative to the eye
  vec2 uvPerMetre;
  vec2 pictureLow, pictureHigh, border;  // in pixels
  float opacity, reflectance, reflectedHeight;
  ImageId shadow;
};

struct LayGroundParams {
  vec2 uvPerPixel;
  ImageId layer, color, depth;
};

SHARED_END

#ifndef __cplusplus

uint groundSampleIndex(uvec2 texel, uint ray) {
  // A Bayer matrix, so that neighbours' samples lie far apart.
  uvec2 bits = uvec2(texel.x ^ texel.y, texel.y);
  uint slot = (bits.x & 1u) << 3 | (bits.y & 1u) << 2 | (bits.x & 2u) | (bits.y & 2u) >> 1;
  return ray * GROUND_PATTERN * GROUND_PATTERN + slot;
}

#endif
#endif
