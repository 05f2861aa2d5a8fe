#ifndef KERARE_STAGES_COARSE_PARAMS_H
#define KERARE_STAGES_COARSE_PARAMS_H

#include "frame/camera/reprojection.h"
#include "frame/surfaces/coarse_samples.h"

SHARED_BEGIN

const int RATE_TILE = 8;  // pixels a side

struct DetailParams {
  Floats gain;
  ImageId color, depth;
  vec2 uvPerPixel;
  float focus;
  uint padding;
};

struct RatesParams {
  WordPairs pixels;
  GpuView view;
  GpuReprojection reprojection;
  vec4 depthFromClip;
  ImageId detail;
  vec2 uvPerPreviousPixel;
  float focus;
  float tolerance;
  vec2 rim;  // the tangents from which pairs, and then quads, share a sample
  uint padding;
};

struct ChooseSamplesParams {
  GpuCoarseSamples samples;
  WordPairs pixels;
  ImageId rates;
  uint padding;
};

struct ExpandParams {
  GpuCoarseSamples samples;
  ImageId source;
  uint padding;
  vec2 uvPerPixel;
};

SHARED_END

#endif
