#ifndef KERARE_STAGES_FORWARD_PARAMS_H
#define KERARE_STAGES_FORWARD_PARAMS_H

#include "frame/air/fog.h"
#include "frame/light/backdrop.h"
#include "frame/light/lighting.h"
#include "frame/surfaces/resolve.h"

SHARED_BEGIN

// What lies behind glass is kept sharp, and in this many ever smaller copies.
const int BACKDROP_LEVELS = 6;

struct ForwardParams {
  GpuLighting lighting;
  GpuResolve resolve;
  WordPairs pixels;
  GpuLayers layers;
  ImageId behind;  // the first of 1 + BACKDROP_LEVELS inputs in a row
  float noiseOffset, noiseFraction;
  vec3 backdrop;  // the colour that will be put behind what is not covered, or -1 if that is unknown
  GpuFog fog;
  ImageId bareSurface;
  ImageId water;
  ImageId opaqueMasks;
  ImageId beyondGlass, throughGlass;
  ImageId sampleIds, sampleDepths;
  float compression;  // 1 if bright samples count for less, as they will after the tone curve, or 0
  GpuBackdrop sky;
  float wholeHeight;  // in pixels, of the picture that this may be a tile of
  uint padding;
};

struct UnlitMaskParams {
  GpuGBuffer gbuffer;
};

SHARED_END

#endif
