#ifndef KERARE_STAGES_TAA_PARAMS_H
#define KERARE_STAGES_TAA_PARAMS_H

#include "frame/camera/motion_vectors.h"

SHARED_BEGIN

const uint REPAINTED_TILES = 32;  // a side

// What all passes that use the history know.
struct GpuTemporal {
  GpuMotionVectors motionVectors;
  ImageId color, reactive;
  ImageId history, previousDepth;
  ImageId particles, previousParticles;
  vec2 previousTexelJitter;
  float historyScale;  // from the pre-exposure of the frame before to this one's
  uint lightChanged, decalsChanged;
  uint repainted[REPAINTED_TILES];  // a bit for each tile in which a decal has changed
};

struct TaaParams {
  GpuTemporal temporal;
  // Of the 3x3 samples, by how far this frame's jitter puts them from the pixel's centre.
  vec3 weightsX, weightsY;
  vec3 weightsBetween;    // in place of weightsX, for a column that an interlaced frame has not shaded
  float fractionBetween;  // of the blends of such a column and a shaded one
  float parity;
  uint resting;  // nothing has moved
  float blend;   // this frame's fraction
};

struct TemporalUpscaleParams {
  GpuTemporal temporal;
  ImageId weights;
  float greatestWeight;  // of a history, in samples that hit the middle of their pixel
};

SHARED_END

#endif
