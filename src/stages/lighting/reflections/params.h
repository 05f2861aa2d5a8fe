#ifndef KERARE_STAGES_REFLECTIONS_PARAMS_H
#define KERARE_STAGES_REFLECTIONS_PARAMS_H

#include "frame/air/particle_volumes.h"
#include "frame/camera/reprojection.h"
#include "frame/light/indirect.h"
#include "frame/noise.h"
#include "frame/surfaces/gbuffer.h"
#include "services/tiles/tiles.h"

SHARED_BEGIN

// The Hi-Z pyramid holds each block's greatest reversed depth, which is linear across the screen: one over the depth,
// or without perspective its negative. Level 0 is the depth image itself.
const int HI_Z_LEVELS = 7;

struct GpuHiZ {
  Floats values;
  uint pitch, tall;  // of level 1; `tall` is twice a power of two that is at least its height
};

struct ListTilesParams {
  Words list;
  GpuGuide guide;
};

struct ReduceHiZParams {
  GpuHiZ pyramid;
  ImageId depth;
  uint perspective;
  ivec2 sourceSize;
  int level;  // the first of the two that it writes
  uint padding;
};

struct TraceReflectionsParams {
  GpuTiles tiles;
  GpuHiZ pyramid;
  GpuParticleVolumes particles;
  GpuView view;
  GpuReprojection reprojection;
  GpuGBuffer gbuffer;
  GpuGuide guide;
  GpuNoise noise;
  ImageId color, motion;
  uint hasMotion;
  uint padding;
  vec2 previousJitter;
  float colorScale;
  float roughest;
  float thickness;  // as a fraction of the depth
};

SHARED_END

#ifndef __cplusplus

uint hiZIndex(GpuHiZ pyramid, int level, ivec2 texel) {
  return (pyramid.tall - (pyramid.tall >> (level - 1)) + uint(level - 1 + texel.y)) * pyramid.pitch + uint(texel.x);
}

float reversedDepthOf(float depth, bool perspective) { return perspective ? 1.0 / depth : -depth; }

#endif
#endif
