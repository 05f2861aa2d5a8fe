#ifndef KERARE_STAGES_EXPOSURE_PARAMS_H
#define KERARE_STAGES_EXPOSURE_PARAMS_H

#include "frame/camera/bent_lens.h"

SHARED_BEGIN

const uint METER_EVEN = 0;
const uint METER_CENTER = 1;
const uint METER_SPOT = 2;

// Gains are relative to the pre-exposure, which is the exposure of a few frames before.
struct MeterParams {
  Floats gain;
  Floats previousGain;
  ImageId color;
  ImageId mask;
  ImageId unlit;
  float outdoorUnit;  // under a sky, the cd/m² of a stored 1; otherwise 0
  uvec2 grid;
  vec2 percentiles;
  float compensation;
  float fixedGain;  // if above 0, the light is known, and the gain is this unless the picture burns out
  vec2 adaptation;  // the fraction of the way to go in this frame: when brightening, and when darkening
  float carry;      // makes the previous gain relative to this frame's pre-exposure; 0 if there is none
  uint padding;
  GpuBentLens lens;  // whose unbent view is one texel
  vec2 bentSize;
};

SHARED_END

#endif
