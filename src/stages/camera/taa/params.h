#ifndef KERARE_STAGES_TAA_PARAMS_H
#define KERARE_STAGES_TAA_PARAMS_H

#include "frame/camera/motion_vectors.h"

SHARED_BEGIN

const uint REPAINTED_TILES = 32;  // a side

struct TaaParams {
  GpuMotionVectors motionVectors;
  ImageId color, reactive;
  ImageId history, previousDepth;
  ImageId particles, previousParticles;
  // Of the 3x3 samples, by how far this frame's jitter puts them from the pixel's centre.
  vec3 weightsX, weightsY;
  vec3 weightsBetween;    // in place of weightsX, for a column that an interlaced frame has not shaded
  float fractionBetween;  // of the blends of such a column and a shaded one
  float parity;
  uint resting;  // nothing has moved
  vec2 previousTexelJitter;
  float historyScale;  // from the pre-exposure of the frame before to this one's
  float blend;         // this frame's fraction
  uint lightChanged, decalsChanged;
  uint repainted[REPAINTED_TILES];  // a bit for each tile in which a decal has changed
};

SHARED_END

#endif
