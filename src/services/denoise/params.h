#ifndef KERARE_SERVICES_DENOISE_PARAMS_H
#define KERARE_SERVICES_DENOISE_PARAMS_H

#include "frame/camera/reprojection.h"
#include "frame/light/environment.h"
#include "frame/light/indirect.h"
#include "frame/surfaces/gbuffer.h"
#include "services/tiles/tiles.h"

SHARED_BEGIN

// Changes of light are judged over squares of texels with this side.
const int CHANGE_TILE = 12;

struct FillGuideParams {
  GpuView view;
  GpuGBuffer gbuffer;
  GpuEnvironment environment;
  int stride;
  float preExposure;
  float roughest;
};

struct SignalImages {
  ImageId light;   // radiance, and the fraction of the environment
  ImageId detail;  // the diffuse light's gradient or the reflection's distance; then a mean square, or a variance
  ImageId stats;   // samples, their mean square, and their luminance over a short and over the whole history
};

struct AccumulateLightParams {
  GpuTiles tiles;
  GpuView view;
  GpuReprojection reprojection;
  GpuGuide guide, previousGuide;
  SignalImages fresh, history;
  ImageId motion, change;
  vec2 previousJitter;
  vec2 previousPerPixel;  // texels of the history
  float historyScale;
  float freshSamples, maxSamples;
  uint hasHistory, hasMotion, still;
};

struct FindChangeParams {
  ImageId stats;
  ivec2 last;
};

struct WaveletParams {
  GpuTiles tiles;
  GpuView view;
  GpuGuide guide;
  ImageId light, detail;
  int step;
  float tolerance;
};

SHARED_END

#endif
