#ifndef KERARE_STAGES_OCCLUSION_PARAMS_H
#define KERARE_STAGES_OCCLUSION_PARAMS_H

#include "frame/camera/view.h"
#include "frame/noise.h"
#include "frame/surfaces/coarse_samples.h"
#include "frame/surfaces/gbuffer.h"

SHARED_BEGIN

// How the half-size depth is laid out for a method to read.
const uint DEPTH_LEVELS = 0;         // itself, and to its right three ever sparser copies, one under another
const uint DEPTH_DEINTERLEAVED = 1;  // 4x4 layers, each of every fourth texel

struct OcclusionParams {
  GpuCoarseSamples coarse;
  GpuView view;
  GpuGBuffer gbuffer;
  GpuNoise noise;
  ImageId depths;
  ImageId source;  // the step before
  ImageId importance;
  vec2 uvPerDepth, uvPerSource;
  ivec2 halfSize;
  ivec2 direction;     // of a blur
  float radius;        // metres
  float widestRadius;  // texels
  float strength;
  uint samples;
  uint packedSurface;
  uint padding;
};

SHARED_END

#endif
